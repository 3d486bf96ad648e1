import { groupBy } from "../../base/collections.ts";
import { splitWords } from "../../base/text.ts";
import { declares } from "../code/roles.ts";
import { around, isUsed, lineOf, type Source, type Token } from "../code/source.ts";
import { overlap } from "../code/words.ts";
import type { Revision } from "../past/change.ts";

const REACH = 7;
const MAX_COMPARED = 12;
const MAX_CANDIDATES = 400;
const SURE = 0.72;
const MARGIN = 0.08;
const WEIGHT_OF_NAME = 0.3;
const MIN_TELLING = 5;

interface Match {
  old: Token;
  token: Token;
  score: number;
}

/**
 * The name that took the place of these tokens, where that is sure: it is new to the file, it stands among the same
 * words, no other name fits nearly as well, and it fits no other name that vanished better.
 */
export function successorOf(old: readonly Token[], revisions: readonly Revision[]): Token | undefined {
  const matches: Match[] = [];
  for (const { before, after } of revisions) {
    const here = old.filter(({ source }) => source === before).slice(0, MAX_COMPARED);
    if (here.length === 0) continue;
    const [arrivals, departures] = [onlyIn(after, before), onlyIn(before, after)];
    const rivals = departures.filter(({ key }) => key !== here[0]?.key);
    for (const token of here) {
      const best = bestMatch(token, arrivals);
      const rival = best && rivals.some((other) => likeness(other, best.token) > best.score - MARGIN / 2);
      if (best && !rival) matches.push(best);
    }
  }
  const [first, second] = [...groupBy(matches, ({ token }) => token.text).values()].sort((a, b) => b.length - a.length);
  if (!first || first.length < 3 * (second?.length ?? 0)) return undefined;
  // A few uses may switch to something else that does the same job. In a rename the declaration or most uses change.
  const isThorough =
    2 * first.length > Math.min(old.length, MAX_COMPARED) ||
    first.some((match) => declares(match.old) || match.old.zone === "literal");
  return isThorough ? first[0]?.token : undefined;
}

const differences = new WeakMap<Source, Token[]>();

/** The names of one version that the other does not use in that way. */
function onlyIn(source: Source, other: Source): Token[] {
  const known = differences.get(source);
  if (known) return known;
  const formOf = ({ text, zone, start, source }: Token): string =>
    `${zone === "code"} ${text} ${source.text[start + text.length] === "("}`;
  const [own, others] = [groupBy(source.tokens.filter(isUsed), formOf), groupBy(other.tokens.filter(isUsed), formOf)];
  // Another command may have had a flag of the same name all along.
  const isDeclaredAgain = (same: Token[], before: Token[]): boolean =>
    same.length > before.length && same[0]?.text.startsWith("--") === true;
  const tokens = [...own]
    .flatMap(([form, same]) => (!others.has(form) || isDeclaredAgain(same, others.get(form) ?? []) ? same : []))
    .slice(0, MAX_CANDIDATES);
  differences.set(source, tokens);
  return tokens;
}

function bestMatch(old: Token, candidates: readonly Token[]): Match | undefined {
  const ranked = candidates
    .map((token) => ({ old, token, score: likeness(old, token) }))
    .sort((a, b) => b.score - a.score);
  const [best] = ranked;
  const runnerUp = ranked.find(({ token }) => token.text !== best?.token.text);
  return best && best.score >= SURE && best.score - (runnerUp?.score ?? 0) >= MARGIN ? best : undefined;
}

interface Setting {
  /** The marks on each side, which a rename leaves alone. */
  shape: string;
  left: string[];
  right: string[];
  line: string[];
  words: string[];
  /** The help text that follows it. */
  description: string;
}

const settings = new WeakMap<Token, Setting>();

function settingOf(token: Token): Setting {
  const known = settings.get(token);
  if (known) return known;
  const { source, index, key, zone, text } = token;
  const keys = (tokens: Token[]): string[] => tokens.map((other) => (other.key === key ? "" : other.key));
  const near = source.tokens.slice(Math.max(0, index - 4 * REACH), index + 4 * REACH);
  const mark = zone === "code" ? (/^\s?([(.:=])/.exec(around(token).right)?.[1] ?? "") : "";
  const setting = {
    shape: `${zone === "code"} ${text.startsWith("-")} ${mark}`,
    left: keys(source.tokens.slice(Math.max(0, index - REACH), index)),
    right: keys(source.tokens.slice(index + 1, index + 1 + REACH)),
    line: keys(near.filter((other) => lineOf(other) === lineOf(token))),
    words: splitWords(text).map((word) => word.slice(0, 4)),
    description: keys(
      source.tokens
        .slice(index + 1, index + 1 + REACH)
        .filter((other) => other.zone === "text")
        .slice(0, MIN_TELLING),
    ).join(" "),
  };
  settings.set(token, setting);
  return setting;
}

function likeness(old: Token, candidate: Token): number {
  const [a, b] = [settingOf(old), settingOf(candidate)];
  if (a.shape !== b.shape) return 0;
  const side = (one: string[], other: string[]): number => (one.length + other.length ? overlap(one, other) : 1);
  const context = (side(a.left, b.left) + 2 * side(a.right, b.right) + 2 * overlap(a.line, b.line)) / 5;
  // A line or a help text that is the same word for word outweighs its neighbours, which change when it is moved.
  const isSameLine = a.line.length >= MIN_TELLING && a.line.join() === b.line.join();
  const isSameHelp = a.description.split(" ").length === MIN_TELLING && a.description === b.description;
  return (
    Math.max(context, isSameLine || isSameHelp ? (9 + context) / 10 : 0) * 0.85 +
    overlap(a.words, b.words) * WEIGHT_OF_NAME
  );
}
