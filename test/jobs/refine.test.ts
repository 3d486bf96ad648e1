import { expect, it } from "vitest";
import { refineEvidence } from "../../src/jobs/refine.ts";
import type { Lane } from "../../src/model/engine.ts";
import { createGuide } from "../../src/model/guide/guide.ts";
import { openFiles, SHOP } from "../support/shop.ts";

const project = await openFiles(SHOP);
const question = "How long is the delay after a failed attempt?";

/** Runs the loop with a model that makes these calls and cannot judge a passage. */
async function refineWith(...calls: unknown[]) {
  const prompts: string[] = [];
  const lane: Lane = {
    complete: async ({ messages }) => JSON.stringify(calls[prompts.push(messages.at(-1)?.content ?? "") - 1]),
    weigh: async (_, options) => options.map(() => 1),
  };
  const model = createGuide(lane, {}, new AbortController().signal);
  const evidence = await refineEvidence(model, { project, question, found: [] });
  return { files: evidence.map(({ file }) => file), prompts };
}

it("adds what a tool finds, once, and shows it to the model", async () => {
  const { files, prompts } = await refineWith(
    { tool: "symbol", name: "backoffDelay" },
    { tool: "read", file: "src/retry.js", line: 5 },
    { tool: "done" },
  );
  expect(files).toEqual(["src/retry.js"]);
  expect(prompts[1]).toContain("Waits twice as long");
});

it("stops after three calls, and keeps nothing that is beside the question", async () => {
  const calls = [1, 2, 3, 4].map((line) => ({ tool: "read", file: "docs/login.md", line }));
  expect(await refineWith(...calls)).toMatchObject({ files: [], prompts: { length: 3 } });
});

it("stops at a call that is not valid, and at a repeated one", async () => {
  expect((await refineWith({ tool: "shell", command: "ls" })).prompts).toHaveLength(1);
  const call = { tool: "symbol", name: "madeUp" };
  expect((await refineWith(call, call, call)).prompts).toHaveLength(2);
});
