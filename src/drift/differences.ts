import { splitWords } from "../base/text.ts";
import type { Facts } from "../facts/facts.ts";
import { isCallable } from "../facts/symbols/callable.ts";
import type { FlagFact, SymbolFact } from "../facts/types.ts";

/** A name, and the facts on its side of a change. */
interface Side {
  facts: Facts;
  name: string;
}

const NEGATION = /\b(not|no|never|without|disables?|suppress(es)?|skips?)\b|n't\b/i;

const UNITS = new Map(
  Object.entries({
    nanoseconds: "ns nanos nanosecond",
    milliseconds: "ms millis msec millisecond",
    seconds: "sec secs second",
    minutes: "mins minute",
    hours: "hour",
    days: "day",
    bytes: "byte",
    kilobytes: "kb kib",
    megabytes: "mb mib",
    gigabytes: "gb gib",
    percent: "pct percentage",
  }).flatMap(([unit, others]) => [unit, ...others.split(" ")].map((word) => [word, unit])),
);

export function unitsIn(...texts: (string | undefined)[]): string {
  return [...new Set(splitWords(texts.join(" ")).flatMap((word) => UNITS.get(word) ?? []))].sort().join();
}

function flagDifference(old: FlagFact, now: FlagFact): string | undefined {
  if (!old.value !== !now.value || old.takes !== now.takes)
    return now.value ? "it now takes other values" : "it no longer takes a value";
  if (!now.value && old.help && now.help && NEGATION.test(old.help) !== NEGATION.test(now.help))
    return "its help now says the opposite";
  const [was, is] = [unitsIn(old.name, old.value, old.help), unitsIn(now.name, now.value, now.help)];
  return was && is && was !== is ? `it now counts in ${is}` : undefined;
}

/** `isOther` tells whether two types, where both are given, differ by more than the rename. */
function callDifference(
  old: SymbolFact,
  now: SymbolFact,
  isOther: (was?: string, is?: string) => boolean,
): string | undefined {
  if (!old.async !== !now.async) return now.async ? "it is now asynchronous" : "it is no longer asynchronous";
  const required = ({ parameters }: SymbolFact): number => parameters.filter(({ optional }) => !optional).length;
  const takesOthers =
    required(now) > required(old) ||
    now.parameters.length < old.parameters.length ||
    old.parameters.some(({ type }, at) => isOther(type, now.parameters[at]?.type));
  if (takesOthers) return "it takes other arguments";
  return isOther(old.returns, now.returns) ? "it returns something else" : undefined;
}

function symbolDifference(before: Side, after: Side): string | undefined {
  const declared = ({ facts, name }: Side): SymbolFact[] =>
    facts.of("symbol").filter((each) => each.name === name && !each.constructs);
  const [olds, nows] = [declared(before), declared(after)];
  if (olds.length === 0 || nows.length === 0) return undefined;
  if (olds.some((each) => each.public) && !nows.some((each) => each.public)) return "the new name is private";
  // A value that a call makes may be a function, but nothing shows that it is this one.
  if (olds.every(({ type }) => type === "constant") && nows.every(isCallable)) return "it is now a function";
  // An overload or a constructor fits if any of the new ones takes what it took.
  const calls = (side: Side, own: SymbolFact[]): SymbolFact[] => [
    ...own.filter(isCallable),
    ...side.facts.of("symbol").filter(({ parent, constructs }) => constructs && parent === side.name),
  ];
  const isOther = (was?: string, is?: string): boolean =>
    !!was && !!is && was !== is && was.replaceAll(before.name, after.name) !== is;
  const current = calls(after, nows);
  for (const old of current.length > 0 ? calls(before, olds) : []) {
    const differences = current.map((now) => callDifference(old, now, isOther));
    if (differences.every(Boolean)) return differences[0];
  }
  return undefined;
}

/** How a renamed flag or symbol differs in more than its name, as the end of a sentence. */
export function declarationDifference(before: Side, after: Side): string | undefined {
  const [old, now] = [before, after].map(({ facts, name }) => facts.of("flag").find((each) => each.name === name));
  return old && now ? flagDifference(old, now) : symbolDifference(before, after);
}
