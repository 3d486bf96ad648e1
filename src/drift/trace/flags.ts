import type { Facts } from "../../facts/facts.ts";
import type { FlagFact } from "../../facts/types.ts";
import { declares, introduces, isPassedOn, isRefusal } from "../code/roles.ts";
import { isOwnCode } from "../code/scope.ts";
import { around, isUsed, lineOf, nameOf, type Token } from "../code/source.ts";
import { flagKeys, isCompound, keyOf, spelledLike, withoutDashes } from "../code/words.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Change } from "../past/change.ts";
import { isRecent } from "../past/timeline.ts";

import { type Loss, locationOf, type Tracer } from "./fate.ts";
import { successorOf } from "./renames.ts";

interface FlagLoss extends Loss {
  /** A parser saw it declared, so it was not one that the code passes to another tool. */
  declared: boolean;
}

const DECLARING_LINE = /[fF]lag|[oO]pt|(?<![a-z])arg|Arg|[lL]ong|[sS]witch|[pP]aram/;
const TAKES_ANY_CASE = /\b(yargs|cac|meow|optparse|OptionParser|token_normalize_func)\b/;

function declarationOf(flag: string, facts: Facts): FlagFact | undefined {
  const forms = [flag, flag.replace(/^--no-/, "--")].map(withoutDashes);
  return facts
    .of("flag")
    .find(({ name, aliases }) => [name, ...aliases].some((one) => forms.includes(withoutDashes(one))));
}

export function flagTracer({ now, timeline }: Inquiry): Tracer<FlagLoss> {
  const find = async (flag: string): Promise<Token[]> => {
    const tokens = await Promise.all(flagKeys(flag).map((key) => now.find(key)));
    // The script "build" in a manifest does not keep `--build` alive.
    return tokens
      .flat()
      .filter(
        (token) => (isOwnCode(token.source.file) || token.text === flag) && !isPassedOn(token) && !isRefusal(token),
      );
  };
  return {
    async suspects(flag) {
      const steps = timeline.removing(flagKeys(flag));
      return steps.length > 0 && timeline.isHistory && (await find(flag)).some(introduces)
        ? steps.filter(isRecent)
        : steps;
    },
    async lossIn(step, flag) {
      const change = await step.open();
      if ((await change.revisionsWith(flagKeys(flag))).length === 0) return undefined;
      const remaining = await find(flag);
      const loss = await lossIn(change, flag, remaining);
      const holders = loss ? remaining.filter(introduces).map(({ source }) => source.file) : [];
      return holders.length > 0 && declarationOf(flag, await now.factsIn(holders)) ? undefined : loss;
    },
    async locate(flag) {
      const tokens = await find(flag);
      const token = tokens.find((one) => spells(flag, one)) ?? tokens.find(introduces);
      return token && locationOf(token);
    },
  };
}

/** Whether the token is the flag as a parser could be given it: with its dashes, or as a whole string. */
function spells(flag: string, token: Token): boolean {
  return isUsed(token) && (token.text === flag || (token.zone === "literal" && token.text === withoutDashes(flag)));
}

/** A plain word in quotes is a flag only on a line that could declare one. */
function isNamed(flag: string, token: Token): boolean {
  const { left } = around(token);
  return (
    spells(flag, token) &&
    (token.text === flag || isCompound(flag) || DECLARING_LINE.test(left) || /^\s*["']$/.test(left))
  );
}

async function lossIn(change: Change, flag: string, remaining: Token[]): Promise<FlagLoss | undefined> {
  const keys = flagKeys(flag);
  const revisions = await change.revisionsWith(keys);
  const old = revisions
    .flatMap(({ before }) => keys.flatMap((key) => before.find(key)))
    .filter((token) => !isPassedOn(token));
  const recased = await recasingOf(flag, old, remaining, change);
  if (recased) return recased;
  const vanished = vanishedTokens(flag, old, remaining);
  const losing = await change.revisionsLosing(keys);
  if ((vanished.length === 0 && losing.length === 0) || (await isDeclaredAnew(flag, remaining, change)))
    return undefined;

  const isPlain = isCompound(flag) && vanished.some((token) => spells(flag, token));
  const facts = isPlain ? undefined : await change.factsOf(losing);
  const fact = facts && declarationOf(flag, facts.before);
  const tokens = fact ? declaringTokens(flag, fact, old) : vanished;
  const was = fact ?? (tokens[0] && locationOf(tokens[0]));
  if (!was || (facts && declarationOf(flag, facts.after))) return undefined;
  // `--no-pager` may be another tool's, which the code still passes on, whatever became of its own `--pager`.
  const isNegation = fact && flagKeys(flag).length > 1 && ![fact.name, ...fact.aliases].includes(flag);
  if (isNegation && remaining.some((token) => spells(flag, token))) return undefined;
  if (facts && remaining.some(isUsed) && lostMostFlags(facts)) return undefined;
  const renamed = successorOf(tokens, revisions);
  const respelled = remaining.find(
    (token) => isUsed(token) && token.text.startsWith("--") && token.text !== flag && token.key === keyOf(flag),
  );
  const successor = respelled?.text ?? (renamed && spellFlag(flag, renamed, tokens[0] as Token));
  const isSure =
    successor && (!fact || (declarationOf(successor, facts.after) && !declarationOf(successor, facts.before)));
  return { kind: "flag", was, declared: !!fact, successor: isSure ? successor : undefined };
}

/** `--dryRun` that became `--dry-run`. The code still reads `dryRun`, so only the declarations can tell. */
async function recasingOf(
  flag: string,
  old: Token[],
  remaining: Token[],
  change: Change,
): Promise<FlagLoss | undefined> {
  const isDashed = (token: Token): boolean => isUsed(token) && token.text.startsWith("--");
  const token = remaining.find((one) => isDashed(one) && one.key === keyOf(flag));
  if (!token || !/[A-Z]/.test(flag + token.text) || TAKES_ANY_CASE.test(token.source.text)) return undefined;
  if (remaining.some(({ text }) => text === flag) || !old.some(({ text }) => text === flag)) return undefined;
  const { before, after } = await change.factsOf(await change.revisionsWith(flagKeys(flag)));
  const was = declarationOf(flag, before);
  return was && !declarationOf(flag, after) && declarationOf(token.text, after)
    ? { kind: "flag", was, declared: true, successor: token.text }
    : undefined;
}

/** Flags do not go all at once: they have moved to a form that no parser knows. */
function lostMostFlags(facts: { before: Facts; after: Facts }): boolean {
  const kept = new Set(facts.after.of("flag").map(({ name }) => name));
  const lost = facts.before.of("flag").filter(({ name }) => !kept.has(name));
  return lost.length > Math.max(2, kept.size);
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
  const named = (token: Token): boolean => isNamed(flag, token);

  // A parser that takes any flag needs no declaration: the help lists it, and the code reads it.
  const isHelpFor = (token: Token): boolean => /^\W*(-\w,? +)?$/.test(around(token).left) && remaining.some(isUsed);
  // A plain word is a flag only where it stands as the flag did.
  const leadOf = (token: Token): string => around(token).left.match(/\w+/g)?.[0] ?? "";
  const leads = new Set(old.filter(named).map(leadOf));
  return (
    gone(
      (token) => dashed(token) && isUsed(token),
      (token) => spells(flag, token) && (dashed(token) || named(token)),
    ) ??
    gone(
      named,
      (token) =>
        (named(token) && (distinct || leads.has(leadOf(token)))) ||
        (dashed(token) && (isUsed(token) || isHelpFor(token))),
    ) ??
    gone(dashed, (token) => dashed(token) || named(token)) ??
    gone(
      (token) => flag.startsWith("--") && introduces(token),
      (token) => isUsed(token) || dashed(token),
    ) ??
    []
  );
}

/** A hidden alias, or a move to a framework that derives the flag from a field, puts the name on a new line. */
async function isDeclaredAnew(flag: string, remaining: Token[], change: Change): Promise<boolean> {
  for (const token of remaining.filter((one) => isNamed(flag, one) || declares(one))) {
    const { before } = await change.revision(token.source.file);
    const count = (tokens: Token[]): number =>
      tokens.filter(({ text, zone }) => text === token.text && zone === token.zone).length;
    const isNewLine = !before.text.includes(token.source.lines.text(lineOf(token)).trim());
    if (isNewLine && (spells(flag, token) || count(before.find(token.key)) === 0)) return true;
  }
  return false;
}

function spellFlag(flag: string, renamed: Token, old: Token): string | undefined {
  if (renamed.text.startsWith("-") && old.text === flag) return renamed.text;
  const negated = old.key !== keyOf(flag);
  const name = withoutDashes(flag).replace(negated ? /^no-/ : "", "");
  const spelled = nameOf(old) === name && old.zone !== "code" ? nameOf(renamed) : spelledLike(name, renamed.text);
  return spelled && flag.slice(0, -name.length) + spelled;
}
