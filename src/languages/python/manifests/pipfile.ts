import { table, text } from "../../../facts/manifests/data.ts";
import type { Manifest } from "../../../facts/manifests/manifest.ts";
import { parseToml } from "../../../facts/manifests/toml.ts";
import type { DependencyFact } from "../../../facts/types.ts";

export function read(manifest: Manifest): DependencyFact[] {
  const toml = parseToml(manifest.text);
  return ["packages", "dev-packages"].flatMap((key) =>
    Object.entries(table(toml[key])).map(([name, spec]) => ({
      kind: "dependency",
      ...manifest.at(key, name),
      name,
      scope: key === "packages" ? "runtime" : "dev",
      constraint: text(spec) ?? text(table(spec).version),
    })),
  );
}
