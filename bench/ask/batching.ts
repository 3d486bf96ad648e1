// Usage: npx tsx bench/ask/batching.ts REPOSITORY

import { collectFacts } from "../../src/facts/collect.ts";
import { table } from "../../src/markdown/render.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { readCorpus } from "../../src/search/corpus.ts";
import { embedderOf, loadPipeline } from "../../src/search/embedder.ts";
import { embeddedText } from "../../src/search/semantic-index.ts";
import { silentReporter } from "../../test/support/reporter.ts";

const SAMPLE = 192;
const ROUNDS = 2;
const TRAINED_WINDOW = 256;

const snapshot = await openWorkTree(process.argv[2] ?? ".");
const chunks = await readCorpus({ snapshot, facts: await collectFacts(snapshot), reporter: silentReporter });
const texts = chunks.slice(0, SAMPLE).map(embeddedText);
const extract = await loadPipeline(silentReporter);

async function inOrder(size: number): Promise<void> {
  for (let at = 0; at < texts.length; at += size) {
    await extract(texts.slice(at, at + size), { pooling: "mean", normalize: true });
  }
}

const methods = [
  { name: "Batched by length", run: () => embedderOf(extract).embed(texts) },
  { name: "One at a time", run: () => inOrder(1) },
  { name: "Batches of 32, unsorted", run: () => inOrder(32) },
].map((method) => ({ ...method, cpu: Infinity, elapsed: Infinity }));
for (let round = 0; round < ROUNDS; round++) {
  for (const method of methods) {
    const [usage, start] = [process.cpuUsage(), performance.now()];
    await method.run();
    const { user, system } = process.cpuUsage(usage);
    method.cpu = Math.min(method.cpu, (user + system) / 1000);
    method.elapsed = Math.min(method.elapsed, performance.now() - start);
  }
}

const rows = methods.map(({ name, cpu, elapsed }) => [
  name,
  ...[cpu, elapsed].map((ms) => (ms / texts.length).toFixed(1)),
]);
console.log(table(["Method", "CPU ms for a chunk", "Elapsed ms for a chunk"], rows));
const lengths = chunks.map((chunk) => extract.tokenizer.encode(embeddedText(chunk)).length);
const fitting = lengths.filter((length) => length <= TRAINED_WINDOW).length;
console.log(`\n${fitting} of ${lengths.length} chunks fit ${TRAINED_WINDOW} tokens. Longest: ${Math.max(...lengths)}.`);
