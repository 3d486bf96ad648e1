import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { planUpdate, type UpdateRequest } from "../../src/jobs/update.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { writeChanges } from "../../src/repo/write.ts";
import { testContext } from "./context.ts";
import { type Files, scratchFolder, writeFiles } from "./repository.ts";

const example = fileURLToPath(new URL("../../examples/tally", import.meta.url));

/** The files of examples/tally, a small command-line tool and library with no README. */
export const TALLY: Record<string, string> = Object.fromEntries(
  readdirSync(example, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => [relative(example, path), readFileSync(path, "utf8")]),
);

/** Runs the main job on a folder and writes what it plans. */
export async function update(root: string, request: Partial<UpdateRequest> = {}, context = testContext()) {
  const plan = await planUpdate({ snapshot: await openWorkTree(root), ...request }, context);
  await writeChanges(root, plan.files);
  return plan;
}

/** The README after one run on a folder with these files. */
export async function readmeFor(files: Files, request: Partial<UpdateRequest> = {}) {
  const root = writeFiles(scratchFolder(), files);
  await update(root, request);
  return readFileSync(join(root, "README.md"), "utf8");
}

export function sectionOf(text: string, id: string) {
  return new RegExp(`docvouch:start ${id} .*-->([^]*?)<!-- docvouch:end`).exec(text)?.[1]?.trim();
}

/** One section of the README that these files get. */
export async function sectionFor(id: string, files: Files) {
  return sectionOf(await readmeFor(files), id);
}

export function headingsOf(text: string) {
  return text.replace(/^```[\s\S]*?^```/gm, "").match(/^#{1,2} .*/gm);
}
