import { isMap, isScalar, type Pair, parseDocument } from "yaml";
import type { Fact, OptionFact } from "../types.ts";
import { text } from "./data.ts";
import { BrokenManifest, type Manifest } from "./manifest.ts";

/** A scalar as it is written. Aliases are not followed, so nothing can expand. */
function scalar(map: unknown, key: string): string | undefined {
  const node = isMap(map) ? map.get(key, true) : undefined;
  return isScalar(node) && node.value !== null ? text(node.source) : undefined;
}

function option(manifest: Manifest, source: OptionFact["source"], { key, value }: Pair): OptionFact[] {
  if (!isScalar(key)) return [];
  return [
    {
      kind: "option",
      ...manifest.atOffset(key.range?.[0] ?? 0),
      source,
      name: String(key.value),
      default: scalar(value, "default"),
      description: scalar(value, "description"),
      required: scalar(value, "required") === "true" || undefined,
      deprecated: scalar(value, "deprecationMessage") ? true : undefined,
    },
  ];
}

export function read(manifest: Manifest): Fact[] {
  // The check for repeated keys takes quadratic time.
  const document = parseDocument(manifest.text, { uniqueKeys: false, prettyErrors: false });
  const [error] = document.errors;
  if (error) throw new BrokenManifest(error.message, manifest.lines.lineAt(error.pos[0]));
  const root = document.contents;
  if (!isMap(root) || !(document.has("runs") || document.has("inputs"))) return [];
  const options = (key: string, source: OptionFact["source"]): OptionFact[] => {
    const map: unknown = document.get(key);
    return isMap(map) ? map.items.flatMap((pair) => option(manifest, source, pair)) : [];
  };
  return [
    {
      kind: "package",
      ...manifest.at("name"),
      ecosystem: "action",
      name: scalar(root, "name"),
      description: scalar(root, "description"),
      entries: [],
    },
    ...options("inputs", "action-input"),
    ...options("outputs", "action-output"),
  ];
}
