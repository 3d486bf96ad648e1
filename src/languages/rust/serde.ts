import { recase } from "../../facts/casing.ts";
import type { OptionDraft, Settings } from "../../facts/drafts.ts";
import { configOnly } from "../../facts/settings/config-types.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { attributeSettings, innerType, itemsDeriving, type Setting } from "./attributes.ts";
import { rustDoc } from "./outline.ts";

/** The value of `key = "x"`, or of `key(deserialize = "x")`. */
function whenReading(settings: Map<string, Setting[]>, key: string): string | undefined {
  return /(?:^|\bdeserialize ?= ?)"([^"]+)"/.exec(settings.get(key)?.[0]?.text ?? "")?.[1];
}

function keysOf(struct: Syntax): OptionDraft[] {
  const style = whenReading(attributeSettings(struct, "serde"), "rename_all");
  return (struct.field("body")?.children ?? []).flatMap((field) => {
    const name = field.type === "field_declaration" ? field.field("name")?.text : undefined;
    const settings = name && attributeSettings(field, "serde");
    if (!settings || ["skip", "skip_deserializing", "flatten"].some((key) => settings.has(key))) return [];
    const provider = whenReading(settings, "default");
    return {
      line: field.line,
      name: whenReading(settings, "rename") ?? recase(name, style),
      parent: struct.field("name")?.text,
      valueType: innerType(field.field("type"))?.split(".").at(-1),
      repeated: /\b(Vec|\w*(Map|Set))</.test(field.field("type")?.text ?? "") || undefined,
      default: provider ? { constant: `${provider.replaceAll("::", ".")}()` } : undefined,
      description: rustDoc(field),
    };
  });
}

export function serdeSettings(root: Syntax): Settings {
  const structs = root.file.text.includes("Deserialize") ? itemsDeriving(root, "Deserialize") : [];
  return { env: [], options: configOnly(root.file.path, structs.flatMap(keysOf)) };
}
