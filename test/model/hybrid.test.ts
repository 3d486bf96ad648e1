import { afterAll, expect, test } from "vitest";
import { emptyUsage } from "../../src/model/engine.ts";
import { LocalLane } from "../../src/model/local/lane.ts";
import { openStack } from "../../src/model/local/stack.ts";
import { promptEncoder } from "../../src/model/local/template.ts";
import { noiseModel } from "../support/models.ts";
import { ask } from "./support/writer.ts";

const stack = await openStack();
const model = await stack.llama.loadModel({ modelPath: noiseModel({ isHybrid: true }) });
const context = await model.createContext({ contextSize: 2048, sequences: 1, threads: 1 });
const sequence = context.getSequence();
afterAll(() => model.dispose().finally(() => stack.llama.dispose()));

const EVIDENCE = "The store keeps each note in a file of its own. ".repeat(12);

/** The reply, with the tokens that the lane counted and those that llama.cpp really read. */
async function complete(prompt: string) {
  const usage = emptyUsage();
  const lane = new LocalLane({ stack, sequence, encode: promptEncoder(stack.library, model), usage });
  const before = sequence.tokenMeter.usedInputTokens;
  const text = await lane.complete({
    messages: ask(prompt),
    prefill: "",
    maxTokens: 6,
    signal: new AbortController().signal,
  });
  return { text, counted: usage.tokensRead, read: sequence.tokenMeter.usedInputTokens - before };
}

test.each([
  ["its last words, it goes on from the checkpoint", `${EVIDENCE}Say why.`, true],
  ["its first words, it reads all of it again", `Now: ${EVIDENCE}Say how.`, false],
])("when a hybrid model's prompt changes in %s, counts that, and writes the same", async (_name, changed, resumes) => {
  expect(sequence.needsCheckpoints).toBe(true);
  await sequence.clearHistory();
  const cold = await complete(changed);
  await sequence.clearHistory();
  await complete(`${EVIDENCE}Say how.`);
  const warm = await complete(changed);
  expect(warm.text).toBe(cold.text);
  expect(warm.read).toBeLessThanOrEqual(warm.counted);
  expect(warm.counted < cold.counted / 4).toBe(resumes);
});
