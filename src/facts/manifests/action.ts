import { isMap, isScalar, type Pair } from "yaml";
import type { Fact, OptionFact } from "../types.ts";
import type { Manifest } from "./manifest.ts";
import { parseYaml, scalar } from "./yaml.ts";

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
  const document = parseYaml(manifest);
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
