// Usage: npx tsx bench/writer/run.ts CLONES RESULTS --model MODEL [--readmeai PYTHON] [--modes a,b] [--only OWNER/NAME]
// Each README goes into a file of its own under RESULTS, and one that is there is not written again.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { checkOut, removeReadme } from "../support/clones.ts";
import { writeWithReadmeai } from "./readmeai.ts";
import { REPOSITORIES, type Repository } from "./repositories.ts";
import { MODES, type Mode, resultFile } from "./results.ts";
import type { Task } from "./write-one.ts";

const text = { type: "string" } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { model: text, readmeai: text, modes: text, only: text },
});
const [clones, results] = positionals;
if (!results || !values.model) throw new Error("Give CLONES, RESULTS and --model.");

function write({ name, commit }: Repository, mode: Mode): void {
  const tree = checkOut(clones, name, commit);
  const scratch = mkdtempSync(join(tmpdir(), "docvouch-bench-"));
  const file = resultFile(results, name, mode);
  try {
    removeReadme(tree);
    if (mode === "readmeai") {
      writeFileSync(file, JSON.stringify(writeWithReadmeai(values.readmeai, tree, scratch)));
      return;
    }
    const task: Task = { mode, tree, name, model: values.model, cacheFolder: scratch, resultFile: file };
    const script = fileURLToPath(new URL("write-one.ts", import.meta.url));
    execFileSync(process.execPath, ["--import", "tsx", script, JSON.stringify(task)], { stdio: "inherit" });
  } finally {
    for (const folder of [tree, scratch]) rmSync(folder, { recursive: true });
  }
}

mkdirSync(results, { recursive: true });
const wanted = values.modes?.split(",") ?? MODES;
const modes = MODES.filter((mode) => wanted.includes(mode) && (mode !== "readmeai" || values.readmeai));
for (const repository of REPOSITORIES.filter(({ name }) => name === (values.only ?? name))) {
  for (const mode of modes.filter((each) => !existsSync(resultFile(results, repository.name, each)))) {
    console.error(`${repository.name}: ${mode}`);
    write(repository, mode);
  }
}
