import { text } from "../../../facts/manifests/data.ts";
import type { Manifest } from "../../../facts/manifests/manifest.ts";
import { runtimeFacts } from "../../../facts/manifests/runtime.ts";
import type { Fact } from "../../../facts/types.ts";
import { type IniEntry, iniLines, parseIni } from "./ini.ts";
import { pythonDependencies, pythonEntries, pythonProgram, pythonScript, spdxOnly } from "./package.ts";

export function read(manifest: Manifest): Fact[] {
  const sections = parseIni(manifest.text);
  const entry = (section: string, key: string): IniEntry | undefined => sections.get(section)?.entries.get(key);
  // `attr:` and `file:` values are computed when the package is built.
  const metadata = (key: string): string | undefined =>
    text(entry("metadata", key)?.value.replace(/^(attr|file):.*/s, ""));
  const name = metadata("name");
  if (!name) return [];
  return [
    {
      kind: "package",
      ...manifest.at("metadata", "name"),
      ecosystem: "python",
      name,
      version: metadata("version"),
      description: metadata("description") ?? metadata("summary"),
      license: spdxOnly(metadata("license")),
      homepage: metadata("url"),
      entries: pythonEntries(manifest, name),
    },
    ...runtimeFacts("python", text(entry("options", "python_requires")?.value), manifest.at("python_requires")),
    ...iniLines(entry("options.entry_points", "console_scripts") ?? entry("entry_points", "console_scripts")).flatMap(
      (line) => pythonProgram(manifest, line, manifest.at("console_scripts")),
    ),
    ...iniLines(entry("options", "scripts")).flatMap((path) => pythonScript(manifest, path, manifest.at("scripts"))),
    ...pythonDependencies(iniLines(entry("options", "install_requires")), { scope: "runtime" }, (dependency) =>
      manifest.at("install_requires", dependency),
    ),
    ...[...(sections.get("options.extras_require")?.entries ?? [])].flatMap(([group, extra]) =>
      pythonDependencies(iniLines(extra), { scope: "optional", group }, () => manifest.atLine(extra.line)),
    ),
  ];
}
