import { redact } from "../../base/secrets.ts";
import { oneLine } from "../../base/text.ts";
import { recase } from "../casing.ts";
import type { Modules } from "../link/modules.ts";
import { isEnvName, publicDefault } from "../link/settings.ts";
import type { FlagFact } from "../types.ts";
import { HOLE, type Value } from "../value.ts";
import type { FlagDraft } from "./drafts.ts";
import type { InFile } from "./graph.ts";

export type Flag = Omit<FlagFact, "program" | "command"> & { variables: string[] };

/** The tags with which Python's rich colours a help text. */
const RICH_MARKUP =
  /\[(\/[a-z ]*|(bold|dim|italic|underline|red|green|blue|yellow|cyan|magenta|white|link)\b[^[\]]*)\]/g;

/** The first paragraph, on one line. */
export function summary(help: string | undefined): string | undefined {
  const text = oneLine(help?.trim().split(/\n[ \t]*\n/)[0] ?? "");
  return redact(/\[\/[a-z ]*\]/.test(text) ? text.replace(RICH_MARKUP, "") : text) || undefined;
}

/** The words that introduce a computed list, as in "Output format: " before the formats. */
function leadIn(help: Value | undefined): string | undefined {
  if (typeof help === "object" && help && "parts" in help) return leadIn(help.parts[0]);
  const text = typeof help === "string" ? help.trimEnd() : "";
  if (!text.endsWith(":") || !text.includes(" ") || text.includes(HOLE)) return undefined;
  return /\b(of|by|to|as|in|from|are|is|values|options|choices|default|following)$/i.test(text.slice(0, -1))
    ? `${text} …`
    : text.slice(0, -1);
}

/** A value's name without its marks. In `N[KMG]` they belong to the name. */
function bareValue(written: string): string {
  return /^\w+\[[^[\]]+\]$/.test(written) ? written : written.replace(/[<>[\]]|\.{3}$/g, "");
}

function spellings(names: (string | undefined)[], singleDash: boolean | undefined): string[] {
  const dashed = names.flatMap((name) => {
    if (!name) return [];
    if (name.startsWith("-")) return [name];
    return singleDash ? [`-${name}`, `--${name}`] : [name.length === 1 ? `-${name}` : `--${name}`];
  });
  return [...new Set(dashed)].filter((name) => /^--?[^\s=-][^\s=]*$/.test(name));
}

function evaluate(draft: InFile<FlagDraft>, modules: Modules): Flag | undefined {
  const values = modules.evaluator(draft.file);
  const names = spellings(values.items(draft.names), draft.singleDash);
  const long = draft.singleDash ? [] : names.filter((each) => each.startsWith("--"));
  // Of `--td` and `--tools-debug`, the abbreviation is the alias.
  const name = long.find((each) => each.length > 4) ?? long[0] ?? names[0];
  if (!name) return undefined;
  const variables = values.items(draft.env).filter(isEnvName);
  const given = publicDefault(values.text(draft.default), name, ...variables);
  return {
    kind: "flag",
    file: draft.file,
    line: draft.line,
    name,
    aliases: names.filter((each) => each !== name),
    value: draft.value === undefined ? undefined : bareValue(values.text(draft.value) ?? "value"),
    takes: draft.takes,
    // A help text that is printed through a format may have a remark with a value that is only known then.
    help: summary(values.prose(draft.help) ?? leadIn(draft.help))?.replace(/ ?\([^()]*%[ds]\b[^()]*\)/g, ""),
    ...given,
    choices: values.list(draft.choices),
    variables,
    required: draft.required || undefined,
    hidden: draft.hidden || undefined,
  };
}

function merged(flag: Flag, more: Flag): Flag {
  const given = Object.fromEntries(Object.entries(flag).filter(([, value]) => value !== undefined));
  const names = [...new Set([flag, more].flatMap(({ name, aliases }) => [name, ...aliases]))];
  const name = (flag.name.length === 2 && names.find((each) => each.startsWith("--") && each.length > 3)) || flag.name;
  return { ...more, ...given, name, aliases: names.filter((each) => each !== name) };
}

/** The flags of one command. Drafts that share a spelling describe one flag. */
export function flagsOf(drafts: readonly InFile<FlagDraft>[], modules: Modules, envPrefix?: string): Flag[] {
  const flags: Flag[] = [];
  const positions = new Map<string, number>();
  for (const draft of drafts.toSorted((a, b) => Number(a.amends ?? false) - Number(b.amends ?? false))) {
    const flag = evaluate(draft, modules);
    if (!flag) continue;
    const names = [flag.name, ...flag.aliases];
    const known = (draft.amends ? names : [flag.name])
      .map((name) => positions.get(name))
      .find((at) => at !== undefined);
    if (known === undefined && draft.amends) continue;
    const position = known ?? flags.length;
    const earlier = flags[position];
    flags[position] = earlier ? merged(earlier, flag) : flag;
    for (const name of names) positions.set(name, position);
  }
  if (!envPrefix) return flags;
  return flags.map((flag) => ({ ...flag, variables: [`${envPrefix}_${recase(flag.name, "screaming_snake")}`] }));
}
