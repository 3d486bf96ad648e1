import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { conversationOf } from "../../src/jobs/train/conversation.ts";
import { type Row, readRows } from "../../src/jobs/train/rows.ts";
import { openStack } from "../../src/model/local/stack.ts";
import { promptEncoder } from "../../src/model/local/template.ts";
import { docvouch } from "../../test/support/cli.ts";
import { KEPT_CACHE } from "../../test/support/embedder.ts";
import { instructModel } from "../../test/support/models.ts";
import { scratchFolder, writeFiles } from "../../test/support/repository.ts";

const model = instructModel() ?? "";
const folder = scratchFolder();

/** Teams write in a house style, which is what an adapter can learn. */
function repository(name: string, topics: Record<string, string>) {
  const each = (render: (topic: string, effect: string) => [string, string]) =>
    Object.entries(topics).map(([topic, effect]) => render(topic, effect));
  const sections = each((topic, effect) => [`## ${topic}`, `Good to know: \`${topic}\` ${effect}.`]);
  const sources = each((topic, effect) => [`${topic}.js`, `// It ${effect}.\nexport function ${topic}() {}\n`]);
  const readme = [`# ${name}`, ...sections.flat()].join("\n\n");
  return writeFiles(join(folder, name), { "README.md": readme, ...Object.fromEntries(sources) });
}

const REPOSITORIES = [
  repository("shop", { refund: "returns the money for an order", invoice: "adds the tax to a price" }),
  repository("gallery", { thumbnail: "shrinks a photo to a square", rotate: "turns a photo on its side" }),
  repository("mailer", { bounce: "records a failed delivery", digest: "joins the messages of one day" }),
];

function lora(...args: string[]) {
  // PyTorch's threads slow down many times over on a machine that is busy with other tests.
  const env = { DOCVOUCH_CACHE: KEPT_CACHE, DOCVOUCH_OFFLINE: "", OMP_NUM_THREADS: "1" };
  return docvouch(folder, ["train", "lora", ...args], env);
}

/** The loss that the recipe reports, measured again in llama.cpp through the writer's own prompt encoding. */
async function lossInLlamaCpp(rows: Row[], adapter?: string) {
  const { library, llama } = await openStack();
  const loaded = await llama.loadModel({ modelPath: model });
  const sequence = (await loaded.createContext({ contextSize: 1024, threads: 1, lora: adapter })).getSequence();
  const losses: number[] = [];
  for (const row of rows) {
    const prompt = promptEncoder(library, loaded)(conversationOf(row).slice(0, -1), "");
    const answer = [...loaded.tokenize(row.answer), loaded.tokens.eos];
    const scored = [prompt.at(-1), ...answer.slice(0, -1)];
    const generateNext = { probabilities: true, options: { temperature: 1, topK: 0, topP: 1 } };
    await sequence.clearHistory();
    await sequence.evaluateWithoutGeneratingNewTokens(prompt.slice(0, -1));
    for (const [at, token] of scored.entries()) {
      const [step] = await sequence.controlledEvaluate([[token, { generateNext }]]);
      losses.push(-Math.log(step.next.probabilities.get(answer[at])));
    }
  }
  await llama.dispose();
  return losses.reduce((sum, loss) => sum + loss) / losses.length;
}

describe.skipIf(!model)("fine-tuning", async () => {
  await docvouch(folder, ["train", "dataset", ...REPOSITORIES, "--out", "rows.csv"]);
  const rows = await readRows(join(folder, "rows.csv"));
  const heldOut = rows.filter(({ split }) => split === "held-out");

  it("gives an adapter that lowers the held-out loss in llama.cpp as much as it did in PyTorch", async () => {
    const { status, stdout, stderr } = await lora("rows.csv", "--base", model);
    expect(status, stderr).toBe(0);
    expect(stdout).toContain("The tuned model won.");
    const [base, tuned] = (/base ([\d.]+), tuned (\d+\.\d+)/.exec(stdout) ?? []).slice(1).map(Number);
    const again = [await lossInLlamaCpp(heldOut), await lossInLlamaCpp(heldOut, join(folder, "adapter.gguf"))];
    console.log(`PyTorch: ${base} to ${tuned}. llama.cpp: ${again.map((loss) => loss.toFixed(3)).join(" to ")}.`);
    expect(again[1]).toBeLessThan(again[0] - 0.5);
    expect(Math.abs(again[0] - base)).toBeLessThan(0.15);
    expect(Math.abs(again[1] - tuned)).toBeLessThan(0.15);

    const withAdapter = ["--model", model, "--adapter", join(folder, "adapter.gguf")];
    const asked = await docvouch(REPOSITORIES[0], ["ask", "What does refund do?", ...withAdapter]);
    expect([asked.status, asked.stdout]).toEqual([0, expect.stringContaining("refund.js")]);
  });

  it("explains a base that is no model, and writes nothing", async () => {
    writeFiles(folder, { "broken.gguf": "not a model" });
    const { status, stderr } = await lora("rows.csv", "--base", "broken.gguf", "--out", "none.gguf");
    expect([status, existsSync(join(folder, "none.gguf"))]).toEqual([2, false]);
    expect(stderr).toMatch(/Could not load .*broken\.gguf/);
    expect(stderr).not.toContain("Traceback");
  });
});
