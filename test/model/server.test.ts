import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { diagnoseModel } from "../../src/model/diagnose.ts";
import { oneOf } from "../../src/model/guide/grammar.ts";
import { instructModel } from "../support/models.ts";
import { llamaServerFolder, startLlamaServer } from "./support/llama-server.ts";
import { serve } from "./support/loopback.ts";
import { scriptedServer } from "./support/scripted-server.ts";
import { ask, TALLY, testWriter } from "./support/writer.ts";

const TRUE = "`tally` counts the lines and words in text files.";
const model = instructModel();
const folder = llamaServerFolder();
const write = (url: string) => testWriter({ model: url }).writer.write(TALLY);

afterEach(() => void vi.unstubAllEnvs());

describe.skipIf(!model || !folder)("llama.cpp's server", () => {
  let server: Awaited<ReturnType<typeof startLlamaServer>>;
  beforeAll(async () => {
    server = await startLlamaServer(folder, model);
  });
  afterAll(() => server.stop());

  it("is held to grammars and schemas, goes on from fixed text, and gives probabilities", async () => {
    const { writer, reporter } = testWriter({ model: server.url });
    await writer.guide(async (guide) => {
      const start = () => guide.reply(ask("What is the capital of France?")).say("The capital of France is ");
      expect(await start().slot({ grammar: oneOf(["Zagreb"]), maxTokens: 9 })).toBe("Zagreb");
      expect(await start().slot({ stop: [".", ","], maxTokens: 9 })).toBe("Paris");
      expect((await start().choose(["Rome", "Paris"])).probabilities.Paris).toBeGreaterThan(0.9);
      const schema = z.object({ large: z.boolean() });
      expect(await guide.reply(ask("Is Paris large?")).json(schema)).toEqual({ large: expect.any(Boolean) });
    });
    expect(reporter.steps[0]).toMatch(/under a grammar/);
    expect(await diagnoseModel({ model: server.url })).toMatchObject([{ ready: true }]);
  });

  it("writes checked prose, from less evidence when its context is small", async () => {
    const filler = { file: "data.txt", line: 1, text: "1 2 3 4 5 6 7 8 9\n".repeat(70) };
    const request = { ...TALLY, evidence: [...TALLY.evidence, filler], lead: "`tally` counts" };
    const { writer } = testWriter({ model: `${server.url}/v1/` });
    const result = await writer.write(request);
    expect(writer.usage.drafts).toBeGreaterThan(0);
    expect(result.written ? result.text : result.reason).toMatch(/^`tally` counts .*\.$|^rejected$/);
  });
});

describe("a server", () => {
  it("gets vLLM's fields when it honours those", async () => {
    const { url, requests } = await scriptedServer({
      drafts: [" lines in text files."],
      grammarField: "structured_outputs",
    });
    const result = await testWriter({ model: url }).writer.write({ ...TALLY, lead: "`tally` counts" });
    expect(result).toMatchObject({ text: "`tally` counts lines in text files." });
    expect(requests.at(-1)).toMatchObject({
      continue_final_message: true,
      structured_outputs: { grammar: expect.stringContaining("tally") },
    });
  });

  it("gets only OpenAI's fields when it refuses others", async () => {
    const intercept = (body, response) =>
      (body.chat_template_kwargs || body.reasoning_effort) && response.writeHead(400).end("unknown field");
    expect(await write((await scriptedServer({ drafts: [TRUE], intercept })).url)).toMatchObject({ text: TRUE });
  });

  it.each([`<think>\nThe user wants words.\n</think>\n\n${TRUE}`, `[THINK]Words.[/THINK]${TRUE}`])(
    "has its thinking left out of %j",
    async (draft) => expect(await write((await scriptedServer({ drafts: [draft] })).url)).toMatchObject({ text: TRUE }),
  );

  it("writes nothing when its thinking never ends", async () => {
    expect(await write((await scriptedServer({ drafts: [`<think>${TRUE}`] })).url)).toMatchObject({ written: false });
  });

  it("is asked again after it was busy or broke off", async () => {
    const faults = [(response) => response.writeHead(503).end(), (response) => response.destroy()];
    const { url } = await scriptedServer({
      drafts: [TRUE],
      intercept: (_body, response) => faults.shift()?.(response),
    });
    expect(await write(url)).toMatchObject({ text: TRUE });
  });

  it("gets the key, and the model that the URL names", async () => {
    vi.stubEnv("DOCVOUCH_API_KEY", "test-key-1234");
    const { url, requests } = await scriptedServer({ drafts: [TRUE], models: ["a", "b:7b"] });
    await expect(write(url)).rejects.toThrow(/has a and b:7b.*#a/);
    await write(`${url}#b:7b`);
    expect(requests.at(-1)).toMatchObject({ model: "b:7b", headers: { authorization: "Bearer test-key-1234" } });
  });

  it.each([
    ["wants a key", (response) => response.writeHead(401).end(), /DOCVOUCH_API_KEY/],
    ["is a web site", (response) => response.end("<html>"), /not that of an OpenAI-compatible API/],
    ["is not there", (response) => response.writeHead(404).end(), /ends in \/v1/],
    ["hangs", () => {}, /did not answer within 1 s/],
  ])("is an error when it %s", async (name, answer, message) => {
    vi.stubEnv("DOCVOUCH_TIMEOUT", name === "hangs" ? "1" : "");
    await expect(write(await serve((_request, response) => answer(response)))).rejects.toThrow(message);
  });
});

describe("a deadline", () => {
  const stalling = () => scriptedServer({ intercept: ({ messages }) => messages.at(-1).content.includes("tally") });

  it("ends a slow request, and the job's prose after two", async () => {
    const { url } = await stalling();
    vi.stubEnv("DOCVOUCH_TIMEOUT", "2");
    const { writer, reporter } = testWriter({ model: url });
    const results = await Promise.all([writer.write(TALLY), writer.write(TALLY), writer.write(TALLY)]);
    expect(results).toMatchObject(Array(3).fill({ reason: "no-model", message: "the model took over 2 s" }));
    expect(reporter.notices).toEqual([expect.stringContaining("DOCVOUCH_TIMEOUT")]);
  });

  it("of the job stops the request in flight", async () => {
    const { url, requests } = await stalling();
    const { writer } = testWriter({ model: url });
    const deadline = new AbortController();
    await writer.startJob(deadline.signal);
    const result = writer.write(TALLY);
    await vi.waitUntil(() => requests.at(-1)?.messages.at(-1).content.includes("tally"), 30_000);
    deadline.abort();
    expect(await result).toMatchObject({ reason: "no-model", message: "the job ran out of time" });
  });
});
