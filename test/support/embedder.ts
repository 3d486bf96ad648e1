import { cpSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fetchModel, modelFolder } from "../../src/hub/store.ts";
import { importTransformers } from "../../src/hub/transformers.ts";
import { EMBEDDER } from "../../src/search/embedder.ts";
import { silentReporter } from "./reporter.ts";

/** Outlives a test run, so that downloads happen once. */
export const KEPT_CACHE = join(homedir(), ".cache", "docvouch-tests");

async function fetchOnce() {
  const { DOCVOUCH_CACHE, DOCVOUCH_OFFLINE } = process.env;
  Object.assign(process.env, { DOCVOUCH_CACHE: KEPT_CACHE, DOCVOUCH_OFFLINE: "0" });
  try {
    await importTransformers();
    await fetchModel(EMBEDDER, { reporter: silentReporter, signal: new AbortController().signal });
    return modelFolder(EMBEDDER);
  } finally {
    Object.assign(process.env, { DOCVOUCH_CACHE, DOCVOUCH_OFFLINE });
  }
}

/**
 * Puts the real embedder in this test file's cache, and gives its folder. Where it cannot be had this warns and gives
 * nothing, for `describe.skipIf(!embedder)`, or throws under DOCVOUCH_TEST_STRICT=1.
 */
export async function installEmbedder() {
  try {
    cpSync(await fetchOnce(), modelFolder(EMBEDDER), { recursive: true });
    return modelFolder(EMBEDDER);
  } catch (error) {
    if (process.env.DOCVOUCH_TEST_STRICT === "1") throw error;
    process.stderr.write(`\n*** SKIPPING the tests that need the embedder. ${(error as Error).message} ***\n\n`);
    return undefined;
  }
}
