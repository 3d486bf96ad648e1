import { cpSync, existsSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder } from "../repository.ts";

/** A data folder with an empty PGlite database. Making one takes seconds, so a test run makes one and copies it. */
export async function dataFolder() {
  const folder = scratchFolder();
  const template = join(dirname(folder), "empty-pglite");
  if (!existsSync(template)) {
    const { PGlite } = await import("@electric-sql/pglite");
    const draft = scratchFolder();
    await (await PGlite.create(draft)).close();
    try {
      renameSync(draft, template);
    } catch {
      // Another test file was quicker.
    }
  }
  cpSync(template, join(folder, "database"), { recursive: true });
  return folder;
}
