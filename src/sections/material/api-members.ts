import { uniqueBy } from "../../base/collections.ts";
import type { Profile } from "../../brief/profile.ts";
import type { ApiEntry } from "../../brief/public-api.ts";
import type { SymbolFact } from "../../facts/types.ts";
import { code } from "../../markdown/render.ts";
import { MAX_PARAMETERS, purposeOf } from "./signature.ts";

// What the API list says under a name, besides its methods.

const MAX_OPTIONS = 25;
const MAX_NAMES = 12;

export function item(label: string, purpose: string): string {
  return purpose ? `${label}: ${purpose}` : label;
}

function namesLine(label: string, names: readonly string[]): string[] {
  return names.length > 0 ? [`  - ${label}: ${names.map(code).join(", ")}.`] : [];
}

/** The fields of the type of that name: the nearest one, where several files declare it. */
function fieldsOf({ facts }: Profile, type: string | undefined, near: string): SymbolFact[] {
  const fields = facts
    .of("symbol")
    .filter((each) => each.type === "field" && each.public && each.parent === type && !each.deprecated);
  const stem = (file: string): string => file.replace(/(\.d)?\.\w+$/, "");
  const beside = fields.filter(({ file }) => stem(file) === stem(near));
  const isAmbiguous = new Set(fields.map(({ file }) => stem(file))).size > 1;
  return uniqueBy(isAmbiguous ? beside : fields, ({ name }) => name);
}

/** The options of a function or a constructor: the fields of the type that it takes last, or its own many parameters. */
export function optionLines(profile: Profile, entry: ApiEntry): string[] {
  const call = entry.type === "function" ? entry : entry.methods.find(({ constructs }) => constructs);
  const last = call?.parameters.at(-1);
  if (!call || !last) return [];
  const isBag = last.key || /^(options|opts)$/.test(last.name);
  const holder = last.type?.match(/\b\w{0,60}(Options|Opts|Config|Settings)\b/)?.[0] ?? (isBag ? "Options" : "");
  const keys = new Set(call.parameters.map(({ name }) => name));
  const fields = holder ? fieldsOf(profile, holder, call.file).filter(({ name }) => !last.key || keys.has(name)) : [];
  if (fields.length <= MAX_OPTIONS && fields.some(purposeOf))
    return fields.map(
      (field) => `  - ${item(code(last.key ? field.name : `${last.name}.${field.name}`), purposeOf(field))}`,
    );
  const optional = call.parameters.filter((parameter) => parameter.optional && !parameter.rest);
  const named = call.parameters.length > MAX_PARAMETERS ? optional : fields.length > MAX_OPTIONS ? [] : fields;
  return namesLine(
    "Options",
    named.map(({ name }) => name),
  );
}

export function propertyLines(profile: Profile, { type, name, file }: ApiEntry): string[] {
  const fields = type === "class" ? fieldsOf(profile, name, file) : [];
  const own = fields.filter(({ name: each, signature }) => /[a-z]/.test(each) && !/\b(static|const) /.test(signature));
  return own.length > MAX_NAMES
    ? []
    : namesLine(
        "Properties",
        own.map((field) => field.name),
      );
}

export function valueLines({ type, members = [] }: ApiEntry): string[] {
  return type === "enum" && members.length <= MAX_NAMES ? namesLine("Values", members) : [];
}
