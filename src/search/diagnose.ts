import type { Diagnosis, Verdict } from "../base/diagnosis.ts";
import { messageOf } from "../base/errors.ts";
import { modelFolder, storedModel } from "../hub/store.ts";
import { importTransformers } from "../hub/transformers.ts";
import { EMBEDDER } from "./embedder.ts";
import { importHnswlib } from "./graph.ts";

async function diagnoseEmbedder(): Promise<Verdict> {
  try {
    await importTransformers();
  } catch (error) {
    return { ready: false, message: `Search uses keywords only. ${messageOf(error)}` };
  }
  if (await storedModel(EMBEDDER)) {
    return { ready: true, message: `${EMBEDDER.repository} is in ${modelFolder(EMBEDDER)}.` };
  }
  return {
    ready: false,
    message: `${EMBEDDER.repository} (24 MB) is not downloaded yet. The first search without DOCVOUCH_OFFLINE fetches it.`,
  };
}

async function diagnoseGraph(): Promise<Verdict> {
  if (await importHnswlib()) return { ready: true, message: "hnswlib-node loads." };
  return {
    ready: false,
    message:
      "hnswlib-node is not built, so search compares every vector, which gives the same results. To build it, install a C++ compiler, make and Python, then delete the `stack` folder of the cache and run `docvouch doctor --install`.",
  };
}

/** What search has and lacks on this machine. It works without either part. Downloads nothing. */
export async function diagnoseSearch(): Promise<Diagnosis[]> {
  return [
    { subject: "Embedder", ...(await diagnoseEmbedder()) },
    { subject: "Vector index", ...(await diagnoseGraph()) },
  ];
}
