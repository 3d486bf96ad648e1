import { posix } from "node:path";
import { groupBy } from "../../base/collections.ts";
import { around, isUsed, lineOf, type Source, type Token } from "../code/source.ts";
import { keyOf, NAME } from "../code/words.ts";
import { mentionsOf, placeOf } from "../docs/page.ts";
import { isInCode } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { fateOf, type Loss, locationOf, type Tracer } from "../trace/fate.ts";

const EXTENSION = String.raw`\.(?:json5?|jsonc|ya?ml|toml|ini|cfg|conf|[cm]?[jt]s|txt|db|sqlite3?|lock|log|xml|env|properties|j2|tm?pl)`;
const FILE_NAME = new RegExp(
  String.raw`(?<![\w.$*}>)\]-])(?:\.?\w[\w.-]*${EXTENSION}|\.[a-z][\w-]{3,})(?![\w(*-]|\.\w)`,
  "g",
);

/** Files that the program reads or writes on the user's side, such as its config file, and that it now calls otherwise. */
export async function staleFileNames(inquiry: Inquiry): Promise<Stale[]> {
  const tracer = fileNameTracer(inquiry);
  const stale: Stale[] = [];
  for (const [name, mentions] of groupBy(mentionsOf(inquiry.pages, FILE_NAME), ({ text }) => text)) {
    const fate = await fateOf(tracer, name);
    if (!fate?.verdict.replacement) continue;
    for (const mention of mentions) {
      if (isInCode(mention) || placeOf(mention).inHeading) stale.push({ ...mention, ...fate.verdict });
    }
  }
  return stale;
}

function keysOf(name: string): string[] {
  return (name.match(NAME) ?? []).map(keyOf);
}

/** Whether the token opens this file name, as a whole part of a path in a string. */
function opens(name: string, token: Token): boolean {
  const { left, right } = around(token);
  const start = name.startsWith(".") ? left.length - 1 : left.length;
  const text = left + token.text + right;
  return (
    token.zone !== "code" &&
    text.startsWith(name, start) &&
    /^["'`/\s]{2}$/.test(`${text[start - 1]}${text[start + name.length]}`)
  );
}

/** The file name that stands on an otherwise equal line of the new version. */
function replacementsOf(name: string, old: Token, after: Source): string[] {
  const line = old.source.lines.text(lineOf(old)).trim();
  const [left = "", right = ""] = line.split(name);
  return after.text.split("\n").flatMap((other) => {
    const text = other.trim();
    if (!text.startsWith(left) || !text.endsWith(right) || old.source.text.includes(text)) return [];
    const middle = text.slice(left.length, text.length - right.length);
    return middle.match(FILE_NAME)?.[0] === middle && !old.source.text.includes(middle) ? [middle] : [];
  });
}

function fileNameTracer({ now, timeline }: Inquiry): Tracer<Loss> {
  const ownFiles = new Set([...now.snapshot.entries.keys()].map((path) => posix.basename(path)));
  const uses = async (name: string): Promise<Token[]> =>
    (await now.find(keysOf(name)[0] ?? "")).filter((token) => isUsed(token) && opens(name, token));
  return {
    async suspects(name) {
      const steps = ownFiles.has(name) ? [] : timeline.removing(keysOf(name));
      return steps.length === 0 || (await uses(name)).length > 0
        ? []
        : steps.filter(({ revalued }) => revalued.some(({ line }) => line.includes(name)));
    },
    async lossIn(step, name) {
      const [key = ""] = keysOf(name);
      const change = await step.open();
      // One of the repository's own files is traced as a path.
      if ([...change.before.entries.keys()].some((path) => posix.basename(path) === name)) return undefined;
      const places = (await change.revisionsWith([key])).flatMap(({ before, after }) =>
        before
          .find(key)
          .filter((token) => isUsed(token) && opens(name, token))
          .map((token) => ({ token, replacements: replacementsOf(name, token, after) })),
      );
      const [renamed, ...others] = new Set(places.flatMap(({ replacements }) => replacements));
      return places[0] && renamed && others.length === 0
        ? { kind: "path", was: locationOf(places[0].token), successor: renamed }
        : undefined;
    },
    async locate(name) {
      const [token] = await uses(name);
      return token && locationOf(token);
    },
  };
}
