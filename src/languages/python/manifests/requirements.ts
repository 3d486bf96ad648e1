import type { Manifest } from "../../../facts/manifests/manifest.ts";
import type { Fact } from "../../../facts/types.ts";
import { folderOf, resolveInside } from "../../../repo/paths.ts";
import { pythonDependencies } from "./package.ts";

const MAX_FILES = 20;

/** The file's own lines, and those of the files that it includes with `-r`. */
export async function read(manifest: Manifest): Promise<Fact[]> {
  const scope = manifest.name === "requirements.txt" ? "runtime" : "dev";
  const facts: Fact[] = [];
  const files = new Set([manifest.path]);
  for (const file of files) {
    for (const [index, line] of ((await manifest.snapshot.read(file)) ?? "").split("\n").entries()) {
      const included = /^(?:-r|--requirement)[ =]*(\S+)/.exec(line)?.[1];
      const path = included && resolveInside(folderOf(file), included);
      if (path && scope === "runtime" && files.size < MAX_FILES) files.add(path);
      facts.push(...pythonDependencies([line.trim()], { scope }, () => ({ file, line: index + 1 })));
    }
  }
  return facts;
}
