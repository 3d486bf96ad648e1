import type { Facts } from "../../facts/facts.ts";
import type { FlagFact } from "../../facts/types.ts";
import { declares, isLocal, isPassedOn, isRefusal } from "../code/roles.ts";
import { around, isUsed, lineOf, nameOf, type Token } from "../code/source.ts";
import { isCompound, keyOf, spelledLike, withoutDashes } from "../code/words.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Change } from "../past/change.ts";
import type { Step } from "../past/timeline.ts";
import { type Loss, locationOf, type Tracer } from "./fate.ts";
import { successorOf } from "./renames.ts";

interface FlagLoss extends Loss {
  /** A parser saw it declared, so it was not one that the code passes to another tool. */
  declared: boolean;
}

const DECLARING_LINE = /flag|opt|arg|long|switch|param/i;

/** A framework may derive `--no-yarn` from `yarn`. */
function keysOf(flag: string): string[] {
  return [...new Set([keyOf(flag), keyOf(flag.replace(/^--no-/, ""))])];
}

function declarationOf(flag: string, facts: Facts): FlagFact | undefined {
  const forms = [flag, flag.replace(/^--no-/, "--")].map(withoutDashes);
  return facts
    .of("flag")
    .find(({ name, aliases }) => [name, ...aliases].some((one) => forms.includes(withoutDashes(one))));
}

export function flagTracer(inquiry: Inquiry): Tracer<FlagLoss> {
  const { now, timeline } = inquiry;
  const find = async (flag: string): Promise<Token[]> =>
    (await Promise.all(keysOf(flag).map((key) => now.find(key))))
      .flat()
      .filter((token) => !isPassedOn(token) && !isRefusal(token));
  const declaredNow = async (flag: string, tokens: Token[]): Promise<FlagFact | undefined> =>
    tokens.length ? declarationOf(flag, await now.factsIn(tokens.map(({ source }) => source.file))) : undefined;
  return {
    async suspects(flag) {
      const steps = timeline.removing(keysOf(flag));
      if (steps.length === 0) return [];
      return (await declaredNow(flag, await find(flag))) ? [] : steps;
    },
    lossIn: async (step, flag) => lossIn(step, flag, await find(flag)),
    async locate(flag) {
      const tokens = (await find(flag)).sort((a, b) => Number(spells(flag, b)) - Number(spells(flag, a)));
      const fact = await declaredNow(flag, tokens);
      return fact ? { file: fact.file, line: fact.line } : tokens[0] && locationOf(tokens[0]);
    },
  };
}

/** Whether the token is the flag as a parser could be given it: with its dashes, or as a whole string. */
function spells(flag: string, token: Token): boolean {
  return isUsed(token) && (token.text === flag || (token.zone === "literal" && token.text === withoutDashes(flag)));
}

async function lossIn(step: Step, flag: string, remaining: Token[]): Promise<FlagLoss | undefined> {
  const change = await step.open();
  const revisions = await change.revisionsWith(keysOf(flag));
  const old = revisions
    .flatMap(({ before }) => keysOf(flag).flatMap((key) => before.find(key)))
    .filter((token) => !isPassedOn(token));
  if (old.length === 0) return undefined;
  const facts = await change.factsOf(revisions);
  const fact = declarationOf(flag, facts.before);
  if (declarationOf(flag, facts.after)) return undefined;
  const tokens = fact ? declaringTokens(flag, fact, old) : vanishedTokens(flag, old, remaining);
  const was = fact ?? (tokens[0] && locationOf(tokens[0]));
  if (!was || (await isDeclaredAnew(flag, remaining, change))) return undefined;
  const heir = successorOf(tokens, revisions);
  const successor = heir && spellFlag(flag, heir, tokens[0] as Token);
  const isSure =
    successor && (!fact || (declarationOf(successor, facts.after) && !declarationOf(successor, facts.before)));
  return { kind: "flag", was, declared: !!fact, successor: isSure ? successor : undefined };
}

function declaringTokens(flag: string, fact: FlagFact, old: Token[]): Token[] {
  const near = old.filter(
    (token) => token.source.file === fact.file && isUsed(token) && Math.abs(lineOf(token) - fact.line) < 12,
  );
  const spelled = near.filter((token) => spells(flag, token));
  return spelled.length > 0 ? spelled : near;
}

/** For a framework that no parser knows: the most literal form that the flag had, if that form is gone. */
function vanishedTokens(flag: string, old: Token[], remaining: Token[]): Token[] {
  const distinct = isCompound(flag);
  const gone = (was: (token: Token) => boolean, is: (token: Token) => boolean): Token[] | undefined => {
    const tokens = old.filter(was);
    return tokens.length === 0 ? undefined : remaining.some(is) ? [] : tokens;
  };
  const dashed = (token: Token): boolean => token.text === flag;
  const named = (token: Token): boolean => spells(flag, token) && (distinct || DECLARING_LINE.test(around(token).left));
  const derived = (token: Token): boolean => (declares(token) && !isLocal(token)) || token.zone === "literal";
  return (
    gone(
      (token) => dashed(token) && isUsed(token),
      (token) => spells(flag, token) && (dashed(token) || named(token)),
    ) ??
    gone(named, (token) => named(token) || (dashed(token) && isUsed(token))) ??
    gone(dashed, (token) => dashed(token) || named(token)) ??
    gone(
      (token) => flag.startsWith("--") && derived(token),
      (token) => isUsed(token) || dashed(token),
    ) ??
    []
  );
}

/** A hidden alias, or a move to a framework that derives the flag from a field, puts the name on a new line. */
async function isDeclaredAnew(flag: string, remaining: Token[], change: Change): Promise<boolean> {
  for (const token of remaining.filter((one) => spells(flag, one) || declares(one))) {
    const { before } = await change.revision(token.source.file);
    const count = (tokens: Token[]): number =>
      tokens.filter(({ text, zone }) => text === token.text && zone === token.zone).length;
    const isNewLine = !before.text.includes(token.source.lines.text(lineOf(token)).trim());
    if (isNewLine && (spells(flag, token) || count(before.find(token.key)) === 0)) return true;
  }
  return false;
}

function spellFlag(flag: string, heir: Token, old: Token): string | undefined {
  if (heir.text.startsWith("-") && old.text === flag) return heir.text;
  const negated = old.key !== keyOf(flag);
  const name = withoutDashes(flag).replace(negated ? /^no-/ : "", "");
  const spelled = nameOf(old) === name && old.zone !== "code" ? nameOf(heir) : spelledLike(name, heir.text);
  return spelled && flag.slice(0, -name.length) + spelled;
}
