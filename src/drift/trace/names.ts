import type { FindingKind } from "../../base/plan.ts";
import type { Facts } from "../../facts/facts.ts";
import type { Fact } from "../../facts/types.ts";
import { declares, introduces, isImport, isRefusal } from "../code/roles.ts";
import { isData } from "../code/scope.ts";
import { around, isUsed, type Token } from "../code/source.ts";
import { isCompound, isUpperCase, keyOf, spelledLike, spellingKey } from "../code/words.ts";
import type { Inquiry } from "../inquiry.ts";
import { isRecent, type Step } from "../past/timeline.ts";
import { type Loss, locationOf, type Tracer } from "./fate.ts";
import { successorOf } from "./renames.ts";

export interface NameLoss extends Loss {
  /** What a parser knew of it, where the tokens left a doubt. */
  fact?: Fact;
  /** The code declared it for others to use, and did not merely use another project's name. */
  declared: boolean;
  /** The docs spell it differently from the code. */
  derived: boolean;
}

interface Subject {
  name: string;
  keys: string[];
  /** Its spellings in the code as it is now. */
  remaining: Token[];
}

/** Traces an identifier, a key or a variable by its tokens, so that it works in any language. */
export function nameTracer(inquiry: Inquiry): Tracer<NameLoss> {
  const { now, timeline } = inquiry;
  const subjectOf = async (name: string): Promise<Subject> => {
    const keys = await keysOf(name, inquiry);
    const tokens = (await Promise.all(keys.map((key) => now.find(key)))).flat();
    return { name, keys, remaining: tokens.filter((token) => counts(name, token)) };
  };
  return {
    async suspects(name) {
      const steps = timeline.removing(await keysOf(name, inquiry));
      if (steps.length === 0) return [];
      let isUsedElsewhere = false;
      for await (const token of now.scan(keyOf(name), name)) {
        if (token.text !== name || !counts(name, token)) continue;
        if (token.zone !== "code" || introduces(token)) return [];
        isUsedElsewhere = true;
      }
      if (isUsedElsewhere) return steps.filter(isRecent);
      const hasOtherSpelling = timeline.isHistory && (await subjectOf(name)).remaining.length > 0;
      return hasOtherSpelling || !isCompound(name)
        ? [...new Set([...steps.filter(isRecent), ...timeline.removing([spellingKey(name)])])]
        : steps;
    },
    lossIn: async (step, name) => lossIn(step, await subjectOf(name)),
    async locate(name) {
      const { remaining } = await subjectOf(name);
      const exact = remaining.filter(({ text }) => text === name);
      const token = exact.find(declares) ?? exact[0] ?? remaining[0];
      return token && locationOf(token);
    },
  };
}

/** A framework may put the program's name before a variable: `TOOL_LOG_LEVEL` from `log_level`. */
async function keysOf(name: string, { timeline, ownNames }: Inquiry): Promise<string[]> {
  const parts = isUpperCase(name) ? name.split("_") : [];
  for (let length = 1; length < parts.length; length++) {
    const [prefix, rest] = [keyOf(parts.slice(0, length).join("")), keyOf(parts.slice(length).join(""))];
    if (timeline.removing([rest]).length > 0 && [...(await ownNames())].some((own) => keyOf(own) === prefix))
      return [keyOf(name), rest];
  }
  return [keyOf(name)];
}

/** Whether a token shows that the project still has the name. */
function counts(name: string, token: Token): boolean {
  // A variable may be read by a script that the code holds as a string.
  if (token.zone === "text") return isUpperCase(name) && /[$%]\{?$/.test(around(token).left);
  const isBlurb = /(package\.json|pom\.xml)$/.test(token.source.file) && !around(token).right.startsWith('":');
  return !isBlurb && !isRefusal(token);
}

function factOf(name: string, facts: Facts): Fact | undefined {
  return facts.all.find((fact) => {
    if (fact.kind === "env" || fact.kind === "option") return fact.name === name;
    return (
      fact.kind === "symbol" && fact.public && (fact.name === name || fact.parameters.some((one) => one.name === name))
    );
  });
}

function kindOf(name: string, fact: Fact | undefined, tokens: Token[]): FindingKind {
  if (fact) return fact.kind === "symbol" || fact.kind === "option" ? fact.kind : "env";
  const identifiers = tokens.filter(
    ({ text, zone, source }) => text === name && zone === "code" && !isData(source.file),
  );
  const isRead = (token: Token): boolean => /\$[{(]?$|env\.$/.test(around(token).left);
  if (isUpperCase(name)) return identifiers.length === tokens.length && !identifiers.some(isRead) ? "symbol" : "env";
  const isSetting = (token: Token): boolean =>
    /^\??:/.test(around(token).right) || /(conf|config|opts|options|settings)\??\.$/i.test(around(token).left);
  return identifiers.length === 0 || identifiers.some(isSetting) ? "option" : "symbol";
}

async function lossIn(step: Step, { name, keys, remaining }: Subject): Promise<NameLoss | undefined> {
  const change = await step.open();
  const revisions = await change.revisionsWith(keys);
  const old = revisions
    .flatMap(({ before }) => keys.flatMap((key) => before.find(key)))
    .filter((token) => isUsed(token) && !isImport(token));
  const exact = old.filter(({ text }) => text === name);
  const derived = exact.length === 0;
  const tokens = derived ? old.filter((token) => declares(token) || token.zone === "literal") : exact;
  const origins = tokens.filter(introduces);
  const first = origins[0] ?? tokens[0];
  if (!first || (!isCompound(name) && (derived || (origins.length === 0 && !isUpperCase(name))))) return undefined;
  const livesOn = remaining.some(({ text }) => text === name);
  // Where the code only uses a type or a function, another may take its place without being its new name.
  const isRead = (token: Token): boolean =>
    token.zone !== "code" || /[.$]\{?$/.test(around(token).left) || /^\s*(const|let|var) \{/.test(around(token).left);
  const traced = tokens.filter((token) => token.text === first.text && (origins.length > 0 || isRead(token)));
  const heir = successorOf(livesOn ? origins : traced, revisions);
  // A variable's name may now be put together from a prefix and the rest.
  const isAssembled =
    isUpperCase(name) && !derived && remaining.some(({ text, zone }) => zone !== "code" && isUpperCase(text));
  if ((livesOn || isAssembled) && !heir) return undefined;

  // Another spelling may be all that a framework needs to derive this one, unless a variable was read by its name.
  const mayBeDerived = remaining.length > 0 && (derived || !isUpperCase(name));
  const isPlain =
    isCompound(name) && !mayBeDerived && (origins.length > 0 || kindOf(name, undefined, tokens) === "env");
  const losing = await change.revisionsLosing(keys);
  const facts = isPlain || losing.length === 0 ? undefined : await change.factsOf(losing);
  const fact = facts && factOf(name, facts.before);
  if ((facts && factOf(name, facts.after)) || (mayBeDerived && !fact && (derived || !heir))) return undefined;
  const prefix = first.key === keyOf(name) ? "" : name.slice(0, -(spelledLike(name, first.text)?.length ?? 0));
  const spelled = heir && (derived ? spelledLike(name, heir.text) : heir.text);
  return {
    kind: kindOf(name, fact, tokens),
    was: fact ?? locationOf(first),
    successor: spelled && prefix + spelled,
    fact,
    declared: origins.some(declares),
    derived,
  };
}
