import { describe, expect, it, onTestFinished } from "vitest";
import { answerQuestion, type Question } from "../../src/jobs/ask.ts";
import { openWriter } from "../../src/model/open-writer.ts";
import { testContext } from "../support/context.ts";
import { instructModel, noiseModel } from "../support/models.ts";
import { silentReporter } from "../support/reporter.ts";
import { openFiles, SHOP } from "../support/shop.ts";

const instruct = instructModel();
const project = await openFiles(SHOP);
const NOT_FOUND = { answer: "Not found here.", sources: [] };

async function ask(question: string, { model = "none", ...more }: Partial<Question> & { model?: string } = {}) {
  const writer = openWriter({ model }, silentReporter);
  onTestFinished(() => writer.close());
  const context = testContext(writer);
  return { ...(await answerQuestion({ project, question, ...more }, context)), context };
}

describe("without a model", () => {
  it("lists the line that matches best", async () => {
    expect((await ask("When does a session expire?")).sources).toEqual([{ file: "docs/login.md", line: 4 }]);
  });

  it("lists five files at most, each once", async () => {
    const text = "# Refunds\nA refund takes a week.\n".repeat(80);
    const many = await openFiles(Object.fromEntries([..."abcdefg"].map((name) => [`${name}.md`, text])));
    const files = (await ask("refund", { project: many })).sources.map(({ file }) => file);
    expect([files.length, new Set(files).size]).toEqual([5, 5]);
  });

  it.each(["What is this?", "What does shop do?", "Describe this project"])(
    "introduces the project for %s",
    async (question) => {
      const introduced = await openFiles({ ...SHOP, "README.md": "# Shop\n\nIt sells things on the web." });
      const { sources } = await ask(question, { project: introduced });
      expect(sources).toMatchObject([{ file: "README.md", line: 3 }, { file: "package.json" }]);
    },
  );

  it("cites an issue by its address", async () => {
    const url = "https://github.com/acme/shop/issues/7";
    const issues = [{ number: 7, title: "Coupons fail on Safari", body: "Clear the cookies.", url }];
    expect((await ask("Why do coupons fail on Safari?", { issues })).sources[0]).toEqual({ file: url, line: 1 });
  });

  it("finds nothing in an empty repository", async () => {
    expect(await ask("sales tax", { project: await openFiles({}) })).toMatchObject(NOT_FOUND);
  });

  it.each([
    [" \n", "The question is empty."],
    ["why ".repeat(300), "the limit is 1000"],
  ])("refuses a question that is empty or too long", async (question, message) => {
    await expect(ask(question)).rejects.toThrow(message);
  });
});

describe("with random weights", () => {
  it("lists the sources, and says why there is no answer", async () => {
    const { context, ...result } = await ask("When does a session expire?", { model: noiseModel() });
    const { context: _, ...withoutModel } = await ask("When does a session expire?");
    expect(result).toEqual(withoutModel);
    expect(context.messages.at(-1)).toMatch(/^No answer was written/);
  });

  it("uses the model for a question without evidence only when asked to refine, and invents no source", async () => {
    const question = "Which Kafka broker is used?";
    const plain = await ask(question, { model: noiseModel() });
    const refined = await ask(question, { model: noiseModel(), refine: true });
    expect([plain, refined]).toMatchObject([NOT_FOUND, NOT_FOUND]);
    expect(plain.context.writer.usage.tokensRead).toBe(0);
    expect(refined.context.writer.usage.tokensWritten).toBeGreaterThan(0);
  });
});

describe.skipIf(!instruct)("with an instruct model", () => {
  it("answers from the evidence, and cites it first", async () => {
    const { answer, sources } = await ask("When does a session expire?", { model: instruct });
    expect(answer).toMatch(/thirty|30/);
    expect(sources[0].file).toBe("docs/login.md");
  });
});
