import { afterAll, describe, expect, it } from "vitest";
import * as z from "zod";
import { openWriter } from "../../src/model/open-writer.ts";
import { proseGrammar } from "../../src/model/prose/grammar.ts";
import { instructModel, noiseModel } from "../support/models.ts";
import { silentReporter } from "../support/reporter.ts";
import { ask, TALLY } from "./support/writer.ts";

const model = instructModel();

describe("the random-weights model", () => {
  const writer = openWriter({ model: noiseModel({ contextLength: 1024 }) }, silentReporter);
  afterAll(() => writer.close());

  it.each([{}, { lead: "`tally` counts" }, { original: "`tally` counts lines." }])(
    "gets nothing written for %j",
    async (request) => {
      const result = await writer.write({ ...TALLY, maxSentences: 1, ...request });
      expect(result).toMatchObject({ written: false, reason: "rejected" });
    },
  );

  it("is shown less evidence where its context is small", async () => {
    const evidence = [{ file: "a.txt", line: 1, text: "Lines and words are counted.\n".repeat(200) }];
    expect(await writer.write({ ...TALLY, evidence, maxSentences: 1 })).toMatchObject({ reason: "rejected" });
  });

  it("can put only known names in a code span", async () => {
    const grammar = proseGrammar(TALLY);
    const text = await writer.guide((guide) =>
      guide.reply(ask("Go")).slot({ grammar, maxTokens: 200, temperature: 5 }),
    );
    expect(text.replace(/`(tally|--json|--skip-blank)`|`[^`]*$/g, "")).toMatch(/^[^`<@[]+$/);
  });

  it("is held to a pattern and a schema", async () => {
    await writer.guide(async (guide) => {
      expect(await guide.reply(ask("Version?")).match(/v\d{1,2}\.\d(-(rc|beta))?/)).toMatch(/^v\d+\.\d/);
      const schema = z.object({ tool: z.enum(["read", "search"]), more: z.union([z.boolean(), z.null()]) });
      expect(schema.safeParse(await guide.reply(ask("Next?")).json(schema)).success).toBe(true);
    });
  });

  it("abstains from every decision", async () => {
    const decision = await writer.guide((guide) => guide.decide("The sky is blue.", "Is the sky blue?"));
    expect(decision).toEqual({ answer: "unsure", probability: 0.5 });
  });
});

describe.skipIf(!model)("a real instruct model", () => {
  const writer = openWriter({ model }, silentReporter);
  const capital = (guide) => guide.reply(ask("What is the capital of France?"));
  afterAll(() => writer.close());

  it.each([
    ["The capital of France is ", "Paris"],
    ["The capital of France is", " Paris"],
    ["The capital of France is Pa", "ris"],
  ])("goes on from %j without a broken token", async (fixed, rest) => {
    const slot = { stop: [".", ","], maxTokens: 8 };
    expect(await writer.guide((guide) => capital(guide).say(fixed).slot(slot))).toBe(rest);
  });

  it("weighs options, also those that start alike", async () => {
    const options = ["Paris, Texas", "Paris.", "Rome."];
    const choice = await writer.guide((guide) => capital(guide).say("The capital of France is ").choose(options));
    expect(choice.option).toBe("Paris.");
    expect(options.reduce((sum, option) => sum + choice.probabilities[option], 0)).toBeCloseTo(1);
  });

  it("writes a sentence that its evidence supports, the same each time", async () => {
    const request = { ...TALLY, lead: "`tally` counts", maxSentences: 1 };
    const result = await writer.write(request);
    expect(result).toMatchObject({
      written: true,
      text: expect.stringMatching(/^`tally` counts .*(lines|words).*\.$/),
    });
    expect(await writer.write(request)).toEqual(result);
  });

  it("reads a shared prefix once, and again for the next job", async () => {
    const tokensReadFor = async (question: string) => {
      const before = writer.usage.tokensRead;
      await writer.guide((guide) =>
        guide.reply(ask(`${"A long text. ".repeat(15)}${question}`)).slot({ maxTokens: 1 }),
      );
      return writer.usage.tokensRead - before;
    };
    const first = await tokensReadFor("Why?");
    expect(await tokensReadFor("How?")).toBeLessThan(first / 4);
    await writer.startJob();
    expect(await tokensReadFor("How?")).toBeGreaterThanOrEqual(first);
  });
});
