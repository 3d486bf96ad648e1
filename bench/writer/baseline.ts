// The obvious way to write a README with a local model: one free prompt a heading, over the four nearest chunks.

import { emptyUsage } from "../../src/model/engine.ts";
import { loadEngine } from "../../src/model/load.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { openEmbedder } from "../../src/search/embedder.ts";
import { isSearchable, kindOf } from "../../src/search/source-kind.ts";
import { silentReporter } from "../../test/support/reporter.ts";
import type { Task, Written } from "./write-one.ts";

const HEADINGS = ["Description", "Installation", "Usage", "Configuration"];
/** About 1,000 tokens of source code. */
const CHUNK_CHARACTERS = 3200;
const NEAREST = 4;
const LOOP_CHARACTERS = 80;

/** A small model often falls into a loop. Ending it there spares the baseline time that its user would not wait. */
function isLooping(text: string): boolean {
  return text.slice(0, -LOOP_CHARACTERS).includes(text.slice(-LOOP_CHARACTERS)) && text.length > LOOP_CHARACTERS;
}

const SAMPLING = { maxTokens: 512, temperature: 0.2, seed: 1, until: isLooping };

async function chunksOf(tree: string): Promise<string[]> {
  const snapshot = await openWorkTree(tree);
  const chunks: string[] = [];
  for (const file of snapshot.files.filter((path) => isSearchable(path) && kindOf(path) !== "tests")) {
    const text = (await snapshot.read(file)) ?? "";
    for (let at = 0; at < text.length; at += CHUNK_CHARACTERS) {
      chunks.push(`${file}:\n${text.slice(at, at + CHUNK_CHARACTERS)}`);
    }
  }
  return chunks;
}

async function nearestChunks(chunks: string[], questions: string[]): Promise<string[][]> {
  const embedder = await openEmbedder(silentReporter);
  const vectors = await embedder.embed(chunks);
  return (await embedder.embed(questions)).map((query) =>
    vectors
      .map((vector, at) => ({ at, score: vector.reduce((sum, value, axis) => sum + value * query[axis], 0) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, NEAREST)
      .map(({ at }) => chunks[at]),
  );
}

export async function writeBaseline({ tree, name, model }: Task): Promise<Written> {
  const questions = HEADINGS.map((heading) => `Write the "${heading}" section of the README of ${name}.`);
  const contexts = await nearestChunks(await chunksOf(tree), questions);
  const usage = emptyUsage();
  const { signal } = new AbortController();
  const engine = await loadEngine(
    { model },
    { usage, reporter: silentReporter, signal, lanes: 1, contextTokens: 8192 },
  );
  const role = `You document ${name}, which is at https://github.com/${name}. Answer in Markdown. Use only the context, and make nothing up.`;
  const parts = [`# ${name.split("/")[1]}`];
  for (const [at, heading] of HEADINGS.entries()) {
    const messages = [
      { role: "system", content: role },
      { role: "user", content: `Context:\n${contexts[at].join("\n\n")}\n\n${questions[at]}` },
    ] as const;
    parts.push(`## ${heading}`, await engine.lanes[0].complete({ messages, prefill: "", signal, ...SAMPLING }));
    usage.drafts++;
  }
  await engine.close();
  return { readme: `${parts.join("\n\n")}\n`, usage };
}
