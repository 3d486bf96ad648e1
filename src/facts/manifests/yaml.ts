import { type Document, isMap, isScalar, parseDocument } from "yaml";
import { type Table, table, text } from "./data.ts";
import { BrokenManifest, type Manifest } from "./manifest.ts";

export function parseYaml(manifest: Manifest): Document {
  // The check for repeated keys takes quadratic time.
  const document = parseDocument(manifest.text, { uniqueKeys: false, prettyErrors: false, merge: true });
  const [error] = document.errors;
  if (error) throw new BrokenManifest(error.message, manifest.lines.lineAt(error.pos[0]));
  return document;
}

/** A scalar as it is written. Aliases are not followed, so nothing can expand. */
export function scalar(map: unknown, key: string): string | undefined {
  const node = isMap(map) ? map.get(key, true) : undefined;
  return isScalar(node) && node.value !== null ? text(node.source) : undefined;
}

/** The data of a file that is only a source of hints about the project. One that cannot be read holds nothing. */
export function yamlData(manifest: Manifest): Table {
  try {
    return table(manifest.name.endsWith(".json") ? JSON.parse(manifest.text) : parseYaml(manifest).toJS());
  } catch {
    return {};
  }
}
