// Takes docstrings out of real repositories and has their summaries written again.
// Prints one JSON line for each, with every draft that reached the verifier, then the counts.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { planDocstrings } from "../../src/jobs/docstrings.ts";
import { emptyUsage } from "../../src/model/engine.ts";
import type { Guide } from "../../src/model/guide/guide.ts";
import { openWriter } from "../../src/model/open-writer.ts";
import { writeProse } from "../../src/model/prose/write.ts";
import { entailmentJudge, type Judge, type Verdict } from "../../src/model/verifier/judge.ts";
import { openVerifier } from "../../src/model/verifier/open.ts";
import { noWriter, type ProseResult, type Writer } from "../../src/model/writer.ts";
import { silentReporter } from "../../test/support/reporter.ts";
import { type Case, withStripped } from "./cases.ts";
import { originalGuide } from "./originals.ts";

const USAGE = "Usage: run.ts CLONES --model MODEL|originals [--from N] [--count N] [--extension .py]";
const REPOSITORIES = {
  ".js": "tj/commander.js",
  ".ts": "open-cli-tools/concurrently",
  ".py": "encode/httpx",
  ".go": "pressly/goose",
  ".rs": "orhun/git-cliff",
  ".java": "square/javapoet",
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    model: { type: "string" },
    from: { type: "string", default: "0" },
    count: { type: "string", default: "10" },
    extension: { type: "string" },
  },
});
const [clones] = positionals;
const { model } = values;
if (!clones || !model) throw new Error(USAGE);

const reporter = silentReporter;
const entailment = await openVerifier({}, { reporter, signal: new AbortController().signal });
if (!entailment) throw new Error("The verifier could not be loaded. Run docvouch doctor --install.");
const judge = entailmentJudge(entailment);
const drafter = model === "originals" ? noWriter : openWriter({ model }, reporter);

let current: Case;
let drafts: Record<string, Verdict> = {};
const verifier: Judge = async (claim) => {
  drafts[claim.text] ??= await judge(claim);
  return drafts[claim.text];
};
const writer: Writer = {
  ...noWriter,
  enabled: true,
  canJudge: async () => true,
  async write(request) {
    if (!request.subject.startsWith("the summary")) return noWriter.write(request);
    const write = (guide: Guide): Promise<ProseResult> => writeProse(guide, request, { usage: emptyUsage(), verifier });
    if (model === "originals") return write(originalGuide(request.lead ?? "", current));
    return (await drafter.guide(write)) ?? noWriter.write(request);
  },
};
const context = { reporter, writer, cacheFolder: mkdtempSync(join(tmpdir(), "docvouch-bench-")) };
const counts: Record<string, { tried: number; written: number }> = {};
try {
  for (const [extension, repository] of Object.entries(REPOSITORIES)) {
    if ((values.extension ?? extension) !== extension) continue;
    const sample = { clones, repository, extension, from: Number(values.from), count: Number(values.count) };
    const count = { tried: 0, written: 0 };
    counts[repository] = count;
    await withStripped(sample, context, async (project, cases) => {
      for (current of cases) {
        drafts = {};
        const only = ({ file, line }: Pick<Case, "file" | "line">): boolean =>
          file === current.file && line === current.line;
        const { edits, skips } = await planDocstrings({ project, only }, context);
        if (edits.length + skips.length === 0) continue;
        count.tried++;
        count.written += edits.length;
        console.log(
          JSON.stringify({ repository, ...current, drafts, written: edits[0]?.text, skip: skips[0]?.message }),
        );
      }
    });
  }
} finally {
  await drafter.close();
  rmSync(context.cacheFolder, { recursive: true, force: true });
}
console.error(counts);
