import type { Fact } from "../types.ts";
import type { Manifest } from "./manifest.ts";
import { pythonDependencies } from "./python-package.ts";

export function read(manifest: Manifest): Fact[] {
  const scope = manifest.name === "requirements.txt" ? "runtime" : "dev";
  return manifest.text
    .split("\n")
    .flatMap((line, index) => pythonDependencies([line.trim()], { scope }, () => manifest.atLine(index + 1)));
}
