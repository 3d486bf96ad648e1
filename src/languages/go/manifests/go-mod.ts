import { BrokenManifest, type Manifest } from "../../../facts/manifests/manifest.ts";
import { runtimeFacts } from "../../../facts/manifests/runtime.ts";
import type { Fact } from "../../../facts/types.ts";

function dependencies(manifest: Manifest): Fact[] {
  const facts: Fact[] = [];
  let block: string | undefined;
  for (const [index, line] of manifest.text.split("\n").entries()) {
    const words = line.trim().split(/\s+/);
    if (words[1] === "(") block = words[0];
    else if (words[0] === ")") block = undefined;
    const [directive, name, constraint] = block ? [block, ...words] : words;
    if (directive !== "require" || !name || !/^v\d/.test(constraint ?? "") || line.includes("// indirect")) continue;
    facts.push({ kind: "dependency", ...manifest.atLine(index + 1), name, scope: "runtime", constraint });
  }
  return facts;
}

export function read(manifest: Manifest): Fact[] {
  const module = /^[ \t]*module[ \t]+"?([^\s"]+)/m.exec(manifest.text);
  // An empty go.mod is the usual way to keep a folder out of the module around it.
  if (!module && /^[ \t]*(go|require)\b/m.test(manifest.text)) throw new BrokenManifest("it has no module line");
  if (!module) return [];
  const go = /^[ \t]*go[ \t]+(\d[\w.]*)/m.exec(manifest.text);
  const hosted = /^(github\.com|gitlab\.com|codeberg\.org|bitbucket\.org)\/[^/]+\/[^/]+/.exec(module[1] ?? "")?.[0];
  return [
    {
      kind: "package",
      ...manifest.atOffset(module.index),
      ecosystem: "go",
      name: module[1],
      repository: hosted && `https://${hosted}`,
      // Only the source tells a library from a program, so these are filled in after parsing.
      entries: [],
    },
    ...runtimeFacts("go", go?.[1], manifest.atOffset(go?.index ?? 0)),
    ...dependencies(manifest),
  ];
}
