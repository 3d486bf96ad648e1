import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { git } from "../support/clones.ts";

const FILES_PER_FOLDER = 50;

function pathOf(index: number): string {
  return `src/area${Math.floor(index / FILES_PER_FOLDER)}/unit${index}.ts`;
}

function source(index: number): string {
  const imported = index >> 1;
  const functions = Array.from(
    { length: 8 },
    (_, step) =>
      `/** Applies step ${step} to the records of unit ${index}. */\n` +
      `export function step${step}Of${index}(records: string[], limit = ${step}): string[] {\n` +
      `  return records.filter((record) => record.length > limit).map((record) => record.trim());\n}\n`,
  );
  return [`import { step0Of${imported} } from "../../${pathOf(imported)}";\n`, ...functions].join("\n");
}

/** A committed TypeScript project of `count` files, of which one in fifty is a guide. It has no README. */
export function writeProject(root: string, count: number): void {
  const write = (path: string, text: string): void => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  const units = Array.from({ length: count - count / FILES_PER_FOLDER - 2 }, (_, index) => index);
  write("package.json", JSON.stringify({ name: "scale", description: "Processes records.", main: "src/index.ts" }));
  write("src/index.ts", units.map((index) => `export { step0Of${index} } from "../${pathOf(index)}";\n`).join(""));
  for (const index of units) write(pathOf(index), source(index));
  for (let guide = 0; guide < count / FILES_PER_FOLDER; guide++) {
    write(`docs/guide${guide}.md`, `# Guide\n\nCall \`step0Of${guide}\`, from [its unit](../${pathOf(guide)}).\n`);
  }
  for (const args of [["init"], ["add", "--all"], ["commit", "--message", "Start"]]) git(root, ...args);
}
