import type { FindingKind } from "../../base/plan.ts";
import type { Facts } from "../../facts/facts.ts";
import type { Fact } from "../../facts/types.ts";
import { isData } from "../code/scope.ts";
import { around, declares, isUsed, type Token } from "../code/source.ts";
import { isCompound, isPlatformVariable, isUpperCase, keyOf, spelledLike } from "../code/words.ts";
import { type Mention, placeOf, sidesOf } from "../docs/page.ts";
import { isEntry, isExamplesOwn, isInCode, isKey, isWholeSpan } from "../docs/usage.ts";
import { fateOf, type Loss, locationOf, type Tracer } from "../fate.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import type { Step } from "../past/timeline.ts";
import { successorOf } from "../renames.ts";

interface NameLoss extends Loss {
  /** What a parser knew of it. */
  fact?: Fact;
  /** The code declared it, and did not merely use another project's name. */
  declared: boolean;
  /** The docs spell it differently from the code. */
  derived: boolean;
}

/** Symbols, parameters, config keys, Action inputs and environment variables that the code no longer has. */
export async function staleNames(inquiry: Inquiry): Promise<Stale[]> {
  const tracer = nameTracer(inquiry);
  const stale: Stale[] = [];
  for (const [name, all] of inquiry.names) {
    if (name.startsWith("-") || name.length < 3 || isPlatformVariable(name)) continue;
    if (!isCompound(name) && !all.some(mayBeCode)) continue;
    const fate = await fateOf(tracer, name);
    const mentions = fate ? all.filter((mention) => refersTo(mention, fate.loss)) : [];
    if (!fate || !isVouchedFor(mentions, fate.loss, await inquiry.ownNames())) continue;
    for (const mention of mentions) stale.push({ ...mention, ...fate.verdict });
  }
  return stale;
}

/** A test on the raw text, which spares most ordinary words a look at the code. */
function mayBeCode(mention: Mention): boolean {
  const { left, right } = sidesOf(mention);
  return /(`\$?|\.|^#+ |^[|*-] \[?)$/.test(left) || /^(\(|["']?:| ?=)/.test(right) || isUpperCase(mention.text);
}

function isCall(mention: Mention): boolean {
  return sidesOf(mention).right.startsWith("(");
}

function refersTo(mention: Mention, { kind, derived }: NameLoss): boolean {
  const { left, right } = sidesOf(mention);
  const { text } = mention;
  const isPartOfPath =
    /[\w.~]\/$|@$/.test(left) || /^(\/\w|\.(md|[cm]?[jt]s|json|ya?ml|toml|py|go|rs|sh|txt|html)\b)/.test(right);
  if (isPartOfPath || placeOf(mention).form === "target" || isExamplesOwn(mention)) return false;
  if (derived && (isCall(mention) || (/\w\.$/.test(left) && placeOf(mention).form === "fence"))) return false;
  const stands = isKey(mention) || isEntry(mention) || isWholeSpan(mention);
  if (!isCompound(text)) {
    if (kind === "env") return stands || (isInCode(mention) && (right.startsWith("=") || /\$\{?$/.test(left)));
    return kind === "symbol"
      ? isCall(mention) || isWholeSpan(mention) || (/^[A-Z]/.test(text) && /\.$/.test(left))
      : stands;
  }
  // Outside code, `read-only` is a word and `GitHub` a brand.
  if (text.includes("-"))
    return stands || (left.endsWith("[") && right.startsWith("]")) || (isInCode(mention) && /\.$/.test(left));
  return isInCode(mention) || stands || !/^[A-Z][^_]*$/.test(text) || isCall(mention);
}

/** Whether the code and the docs together show that the name was the project's own. */
function isVouchedFor(mentions: readonly Mention[], loss: NameLoss, ownNames: ReadonlySet<string>): boolean {
  const name = mentions[0]?.text;
  if (!name || ownNames.has(name.toLowerCase())) return false;
  const described = mentions.some(isEntry);
  const configured = mentions.some(isKey);
  if (isCompound(name)) {
    if (loss.derived) return described || configured || loss.kind === "env";
    return !!loss.fact || loss.declared || described || configured || loss.kind === "env";
  }
  if (loss.kind !== "symbol")
    return loss.fact ? described || configured : described && (configured || !!loss.successor);
  const owners = [...ownNames, (loss.fact?.kind === "symbol" && loss.fact.parent?.toLowerCase()) || ""];
  const isQualified = (mention: Mention): boolean =>
    owners.includes(/(\w+)(\.|::|#)$/.exec(sidesOf(mention).left)?.[1]?.toLowerCase() ?? " ");
  const isNamed = (mention: Mention): boolean =>
    isCall(mention) && (isWholeSpan(mention) || placeOf(mention).inHeading);
  return (!!loss.fact || loss.declared) && mentions.some((one) => isEntry(one) || isQualified(one) || isNamed(one));
}

/** A framework may put the program's name before a variable: `TOOL_LOG_LEVEL` from `log_level`. */
function keysOf(name: string, ownNames: ReadonlySet<string>): string[] {
  const prefix = [...ownNames]
    .map((own) => `${own.toUpperCase().replaceAll("-", "_")}_`)
    .find((one) => name.startsWith(one));
  return prefix ? [keyOf(name), keyOf(name.slice(prefix.length))] : [keyOf(name)];
}

function nameTracer(inquiry: Inquiry): Tracer<NameLoss> {
  const { now, timeline } = inquiry;
  const keys = async (name: string): Promise<string[]> =>
    keysOf(name, isUpperCase(name) ? await inquiry.ownNames() : new Set());
  const find = async (name: string): Promise<Token[]> =>
    (await Promise.all((await keys(name)).map((key) => now.find(key)))).flat();
  return {
    async suspects(name) {
      const steps = timeline.removing(await keys(name));
      return steps.length === 0 || (await find(name)).some((token) => keepsAlive(name, token)) ? [] : steps;
    },
    lossIn: async (step, name) => lossIn(step, { name, keys: await keys(name), remaining: await find(name) }),
    async locate(name) {
      const tokens = (await find(name)).filter(isUsed);
      const exact = tokens.filter(({ text }) => text === name);
      const token = exact.find(declares) ?? exact[0] ?? tokens[0];
      return token && locationOf(token);
    },
  };
}

function keepsAlive(name: string, token: Token): boolean {
  if (token.text !== name) return false;
  // A variable may be read by a script that the code holds as a string.
  if (token.zone === "text") return isUpperCase(name) && /[$%]\{?$/.test(around(token).left);
  return isCompound(name) || token.zone === "code" || !token.source.file.endsWith("package.json");
}

function factOf(name: string, facts: Facts): Fact | undefined {
  return facts.all.find((fact) => {
    if (fact.kind === "env" || fact.kind === "option") return fact.name === name;
    if (fact.kind === "flag") return fact.env === name;
    return (
      fact.kind === "symbol" && fact.public && (fact.name === name || fact.parameters.some((one) => one.name === name))
    );
  });
}

function kindOf(name: string, fact: Fact | undefined, tokens: Token[]): FindingKind {
  if (fact) return fact.kind === "symbol" || fact.kind === "option" ? fact.kind : "env";
  const isIdentifier = (token: Token): boolean =>
    token.text === name && token.zone === "code" && !isData(token.source.file);
  if (isUpperCase(name)) return tokens.some((token) => isIdentifier(token) && declares(token)) ? "symbol" : "env";
  return tokens.some((token) => isIdentifier(token) && !around(token).right.startsWith(":")) ? "symbol" : "option";
}

async function lossIn(
  step: Step,
  subject: { name: string; keys: string[]; remaining: Token[] },
): Promise<NameLoss | undefined> {
  const { name, keys } = subject;
  const change = await step.open();
  const revisions = await change.revisionsWith(keys);
  const old = revisions.flatMap(({ before }) => keys.flatMap((key) => before.find(key))).filter(isUsed);
  const exact = old.filter(({ text }) => text === name);
  const remaining = subject.remaining.filter(isUsed);
  const derived = exact.length === 0;
  if (old.length === 0 || (derived && !isCompound(name))) return undefined;

  const facts = await change.factsIn(revisions.map(({ before }) => before.file));
  const fact = factOf(name, facts.before);
  if (factOf(name, facts.after) || (derived && !fact && remaining.length > 0)) return undefined;
  const tokens = derived ? old.filter((token) => declares(token) || token.zone === "literal") : exact;
  const first = tokens.find(declares) ?? tokens[0];
  if (!first) return undefined;
  const heir = successorOf(
    tokens.filter(({ text }) => text === first.text),
    revisions,
  );
  // Another spelling may be all that a framework needs to derive this one.
  if (remaining.length > 0 && !heir && !fact) return undefined;
  const prefix = first.key === keyOf(name) ? "" : name.slice(0, -(spelledLike(name, first.text)?.length ?? 0));
  const spelled = heir && (derived ? spelledLike(name, heir.text) : heir.text);
  return {
    kind: kindOf(name, fact, tokens),
    was: fact ?? locationOf(first),
    successor: spelled && prefix + spelled,
    fact,
    declared: tokens.some(declares),
    derived,
  };
}
