// Usage: npx tsx bench/ask/run.ts CLONES [--tuning] [--budget CHUNKS] [--model MODEL] [--verbose]

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Location } from "../../src/base/plan.ts";
import { ASK_BUDGET } from "../../src/jobs/ask.ts";
import { openProject } from "../../src/jobs/project.ts";
import { ENOUGH_PASSAGES, refineEvidence } from "../../src/jobs/refine.ts";
import { table } from "../../src/markdown/render.ts";
import { openWriter } from "../../src/model/open-writer.ts";
import { repositoryCache } from "../../src/repo/cache.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { openEmbedder } from "../../src/search/embedder.ts";
import { buildIndex, type Hit } from "../../src/search/index.ts";
import { passagesFor, sourcesOf } from "../../src/search/question.ts";
import { silentReporter } from "../../test/support/reporter.ts";
import { checkOut } from "../support/clones.ts";

interface QuestionSet {
  repository: string;
  commit: string;
  answerable: { question: string; files: string[] }[];
  unanswerable: string[];
}

interface Outcome {
  method: string;
  question: string;
  /** Empty where the repository has no answer. */
  files: string[];
  sources: Location[];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    tuning: { type: "boolean" },
    budget: { type: "string", default: String(ASK_BUDGET) },
    model: { type: "string", default: "none" },
    verbose: { type: "boolean" },
  },
});
const [clones] = positionals;
if (!clones) throw new Error("Name the folder that holds the clones, or is to hold them.");
const writer = openWriter({ model: values.model }, silentReporter);

async function methodsFor(
  repository: string,
  tree: string,
): Promise<Record<string, (question: string) => Promise<Hit[]>>> {
  const cacheFolder = join(tree, ".git", "docvouch");
  const opened = await openProject(await openWorkTree(tree), { reporter: silentReporter, writer, cacheFolder });
  const source = { snapshot: opened.snapshot, facts: await opened.facts(), reporter: silentReporter, cacheFolder };
  const index = await buildIndex({ ...source, budget: Number(values.budget) });
  // Embedding everything is slow, so these vectors are kept for the next run.
  const all = await buildIndex({ ...source, cacheFolder: repositoryCache(`bench:${repository}`), budget: Infinity });
  const project = { ...opened, index: async () => index };
  const whole = { ...opened, index: async () => all };
  const fused = (question: string): Promise<Hit[]> => passagesFor(project, question);
  const refined = async (question: string): Promise<Hit[]> => {
    const found = await fused(question);
    if (found.length >= ENOUGH_PASSAGES) return found;
    return (await writer.guide((model) => refineEvidence(model, { project, question, found }))) ?? found;
  };
  return {
    "Fused, as on a first run": fused,
    ...(writer.enabled && { "Fused, with --refine": refined }),
    "Fused, all chunks embedded": (question) => passagesFor(whole, question),
    "BM25 alone": (question) => passagesFor(whole, question, "keywords"),
    "Embeddings alone, all chunks": (question) => passagesFor(whole, question, "meaning"),
  };
}

async function outcomesOf({ repository, commit, answerable, unanswerable }: QuestionSet): Promise<Outcome[]> {
  const tree = checkOut(clones, repository, commit);
  const questions = [...answerable, ...unanswerable.map((question) => ({ question, files: [] }))];
  const outcomes: Outcome[] = [];
  try {
    for (const [method, search] of Object.entries(await methodsFor(repository, tree))) {
      for (const { question, files } of questions) {
        outcomes.push({ method, question, files, sources: sourcesOf(question, await search(question)) });
      }
    }
  } finally {
    rmSync(tree, { recursive: true, force: true });
  }
  return outcomes;
}

function isRight({ files, sources }: Outcome, top = 5): boolean {
  return files.length === 0 ? sources.length === 0 : sources.slice(0, top).some(({ file }) => files.includes(file));
}

function rowOf(method: string, outcomes: Outcome[]): string[] {
  const answerable = outcomes.filter(({ files }) => files.length > 0);
  const share = (all: Outcome[], counts: (outcome: Outcome) => boolean): string =>
    `${all.filter((outcome) => counts(outcome)).length} of ${all.length}`;
  return [
    method,
    share(answerable, isRight),
    share(answerable, (outcome) => isRight(outcome, 1)),
    share(answerable, ({ sources }) => sources.length === 0),
    share(
      outcomes.filter(({ files }) => files.length === 0),
      isRight,
    ),
  ];
}

// Without the embedder, search would fall back to keywords, and every row would measure BM25.
await openEmbedder(silentReporter);
const file = new URL(values.tuning ? "tuning-questions.json" : "questions.json", import.meta.url);
const outcomes: Outcome[] = [];
for (const set of JSON.parse(readFileSync(file, "utf8")) as QuestionSet[]) outcomes.push(...(await outcomesOf(set)));
await writer.close();

for (const { method, question, sources } of values.verbose ? outcomes.filter((each) => !isRight(each)) : []) {
  console.log(`${method}: ${question} -> ${sources.map(({ file }) => file).join(", ") || "not found"}`);
}
const header = ["Method", "Right file in top 5", "Right file first", "Wrongly not found", "Rightly not found"];
const methods = [...new Set(outcomes.map(({ method }) => method))];
const rows = methods.map((method) =>
  rowOf(
    method,
    outcomes.filter((outcome) => outcome.method === method),
  ),
);
console.log(table(header, rows));
