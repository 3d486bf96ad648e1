// Takes docstrings out of real repositories and has them written again. Prints one JSON line for each, then the counts.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { planDocstrings } from "../../src/jobs/docstrings.ts";
import { openWriter } from "../../src/model/open-writer.ts";
import { silentReporter } from "../../test/support/reporter.ts";
import { type Case, withStripped } from "./cases.ts";
import { originalsWriter } from "./originals.ts";

const USAGE =
  "Usage: run.ts CLONES --model MODEL|originals|originals-unjudged [--from N] [--count N] [--extension .py]";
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

let current: Case;
const tags = { tried: 0, written: 0 };
const reporter = silentReporter;
const writer = model.startsWith("originals")
  ? originalsWriter(() => current, model === "originals", tags)
  : openWriter({ model }, reporter);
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
        const only = ({ file, line }: Pick<Case, "file" | "line">): boolean =>
          file === current.file && line === current.line;
        const { edits, skips } = await planDocstrings({ project, only }, context);
        if (edits.length + skips.length === 0) continue;
        count.tried++;
        count.written += edits.length;
        console.log(JSON.stringify({ repository, ...current, written: edits[0]?.text, skip: skips[0]?.message }));
      }
    });
  }
} finally {
  await writer.close();
  rmSync(context.cacheFolder, { recursive: true, force: true });
}
console.error(tags.tried > 0 ? { ...counts, tags } : counts);
