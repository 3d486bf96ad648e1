// Times the language server's diagnostics after a save against a cold `check`, in one run.
// Usage: npx tsx bench/editor/run.ts [WORK_TREE DOC SOURCE]. Without arguments it makes a project of 1,000 files.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BIN } from "../../test/support/cli.ts";
import { startLanguageServer } from "../../test/support/lsp.ts";
import { writeProject } from "../scale/project.ts";
import { git } from "../support/clones.ts";

const RUNS = 5;
const scratch = mkdtempSync(join(tmpdir(), "docvouch-bench-"));
const [root = join(scratch, "project"), doc = "notes.md", source = "src/area0/unit1.ts"] = process.argv.slice(2);
if (!process.argv[2]) {
  writeProject(root, 1000);
  writeFileSync(join(root, doc), "Call `step3Of1(records)` first.\n");
  git(root, "add", "--all");
  git(root, "commit", "--quiet", "--message", "Add notes");
  writeFileSync(join(root, source), readFileSync(join(root, source), "utf8").replace("step3Of1", "thirdOf1"));
  git(root, "commit", "--quiet", "--all", "--message", "Rename");
}

async function median(action: (run: number) => unknown): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    await action(run);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[RUNS >> 1] ?? 0;
}

const cold = await median((run) =>
  spawnSync(process.execPath, [BIN, "check", root], {
    env: { ...process.env, DOCVOUCH_CACHE: join(scratch, `${run}`) },
  }),
);
const server = await startLanguageServer(root, { DOCVOUCH_CACHE: join(scratch, "server"), DOCVOUCH_MODEL: "none" });
await server.diagnostics(doc);
for (const file of [doc, source]) {
  const text = readFileSync(join(root, file), "utf8");
  await server.open(file, text);
  await server.diagnostics(doc);
  const warm = await median(async (run) => {
    const edited = text + "\n".repeat(run + 1);
    writeFileSync(join(root, file), edited);
    await server.type(file, edited);
    await server.save(file);
    await server.diagnostics(doc);
  });
  writeFileSync(join(root, file), text);
  await server.type(file, text);
  console.log(
    `Saving ${file}: ${(warm / cold).toFixed(2)} of a cold check (${Math.round(warm)} ms and ${Math.round(cold)} ms).`,
  );
}
await server.stop();
rmSync(scratch, { recursive: true, force: true });
