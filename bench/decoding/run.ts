// Usage: npx tsx bench/decoding/run.ts MODEL.gguf
// Each comparison takes its turns in one process, so the ratios hold on a machine whose speed drifts.

import type { CompletionRequest, Engine } from "../../src/model/engine.ts";
import { emptyUsage } from "../../src/model/engine.ts";
import { loadEngine } from "../../src/model/load.ts";
import { openStack, threadCount } from "../../src/model/local/stack.ts";
import { proseGrammar } from "../../src/model/prose/grammar.ts";
import { silentReporter } from "../../test/support/reporter.ts";

const ROUNDS = 5;
const LANES = 4;
const TOKENS = 32;
const NAMES = 1500;
const WORDS = "read write parse load file path user item list cache node token index value query count".split(" ");
const PARAGRAPH =
  "The server listens on port 8080 and reads its settings from a file in the current folder. It writes one line to its log for each request, and stops when it gets a signal.";

const usage = emptyUsage();
const { signal } = new AbortController();
const open = (lanes: number): Promise<Engine> =>
  loadEngine({ model: process.argv[2] }, { usage, reporter: silentReporter, signal, lanes });

function requestFor(content: string, prefill: string, fields?: Partial<CompletionRequest>): CompletionRequest {
  return { messages: [{ role: "user", content }], prefill, signal, maxTokens: TOKENS, ...fields };
}

async function tokensPerSecond(run: () => Promise<unknown>): Promise<{ wall: number; cpu: number }> {
  const [tokens, wall, cpu] = [usage.tokensWritten, performance.now(), process.cpuUsage()];
  await run();
  const written = usage.tokensWritten - tokens;
  const { user, system } = process.cpuUsage(cpu);
  return { wall: written / ((performance.now() - wall) / 1e3), cpu: written / ((user + system) / 1e6) };
}

/** The median of the rounds, after one that reads the prompts. */
async function compare(subject: string, plain: () => Promise<unknown>, other: () => Promise<unknown>): Promise<void> {
  await other();
  await plain();
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push([await tokensPerSecond(plain), await tokensPerSecond(other)]);
  const median = (of: (rates) => number): string =>
    rounds
      .map(of)
      .sort((a, b) => a - b)
      [ROUNDS >> 1].toFixed(2);
  const ratios = `${median(([a, b]) => b.cpu / a.cpu)} by CPU time, ${median(([a, b]) => b.wall / a.wall)} by wall time`;
  console.log(`${subject}: ${ratios} (against ${median(([a]) => a.cpu)} tokens a CPU second)`);
}

const engine = await open(LANES);
const [lane] = engine.lanes;
const story = (at: number, fields?: Partial<CompletionRequest>): CompletionRequest =>
  requestFor(`Explain at length how to ${WORDS[at]} a file.`, "First,", fields);

const names = Array.from({ length: NAMES }, (_, at) => [0, 4, 8].map((bit) => WORDS[(at >> bit) & 15]).join("_"));
const grammar = proseGrammar({ subject: "", instruction: "", evidence: [], names, maxSentences: 1 });
await compare(
  `Under a grammar of ${NAMES} names, against none`,
  () => lane.complete(story(0)),
  () => lane.complete(story(0, { grammar })),
);

await compare(
  `${LANES} sequences together, against one after another`,
  async () => {
    for (const [at, each] of engine.lanes.entries()) await each.complete(story(at));
  },
  () => Promise.all(engine.lanes.map((each, at) => each.complete(story(at)))),
);

await engine.close();

// Prompt lookup should gain the most on a text that is already repeating.
const { llama, library } = await openStack();
const model = await llama.loadModel({ modelPath: process.argv[2] });
const context = await model.createContext({ contextSize: 512, sequences: 2, threads: threadCount(llama) });
const predictor = new library.InputLookupTokenPredictor();
const prompt = model.tokenize(`${PARAGRAPH}\n${PARAGRAPH}\nThe server listens`);
predictor.updateInputTokens(model.tokenize(PARAGRAPH));
const [plain, guessing] = [undefined, predictor].map((tokenPredictor) => context.getSequence({ tokenPredictor }));

async function copyOn(sequence: typeof plain): Promise<void> {
  await sequence.adaptStateToTokens(prompt.slice(0, -1), false);
  const end = usage.tokensWritten + TOKENS;
  for await (const _ of sequence.evaluate(prompt.slice(sequence.nextTokenIndex)))
    if (++usage.tokensWritten >= end) break;
}

await compare(
  "Copying with prompt lookup, against without",
  () => copyOn(plain),
  () => copyOn(guessing),
);
console.log("Tokens guessed:", guessing.tokenPredictions);
await llama.dispose();
