import type { Manifest } from "../../../facts/manifests/manifest.ts";
import type { Fact } from "../../../facts/types.ts";
import { pythonDependencies } from "./package.ts";

export function read(manifest: Manifest): Fact[] {
  const scope = manifest.name === "requirements.txt" ? "runtime" : "dev";
  return manifest.text
    .split("\n")
    .flatMap((line, index) => pythonDependencies([line.trim()], { scope }, () => manifest.atLine(index + 1)));
}
