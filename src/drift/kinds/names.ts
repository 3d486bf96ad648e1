import { isDefinition } from "../code/roles.ts";
import { isCompound, isPlatformVariable, isUpperCase, keyOf } from "../code/words.ts";
import { type Mention, placeOf, sidesOf } from "../docs/page.ts";
import { actionOf, isOwnAction, originOf } from "../docs/receivers.ts";
import { isEntry, isExamplesOwn, isInCode, isKey, isWholeSpan } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { isRecent } from "../past/timeline.ts";
import { fateOf } from "../trace/fate.ts";
import type { NameLoss } from "../trace/name-loss.ts";
import { nameTracer } from "../trace/names.ts";

const NAMES_A_SETTING = /\b(options?|settings?|keys?|inputs?|fields?|propert(y|ies)|param(eter)?s?|set|setting)\b/i;

/** Symbols, parameters, config keys, Action inputs and environment variables that the code no longer has. */
export async function staleNames(inquiry: Inquiry): Promise<Stale[]> {
  const tracer = nameTracer(inquiry);
  const stale: Stale[] = [];
  for (const [name, all] of inquiry.names) {
    if (name.startsWith("-") || name.length < 3 || isPlatformVariable(name)) continue;
    if ((!isCompound(name) || name.includes("-")) && !all.some(mayBeCode)) continue;
    const fate = await fateOf(tracer, name);
    const mentions = fate ? all.filter((mention) => refersTo(mention, fate.loss)) : [];
    if (!fate || !isVouchedFor(mentions, fate.loss, await inquiry.ownNames())) continue;
    if (!isRecent(fate.verdict.step) && !fate.loss.successor && mentions.every(isInPassing)) continue;
    for (const mention of mentions)
      if (!(await isAnothers(mention, inquiry))) stale.push({ ...mention, ...fate.verdict });
  }
  return stale;
}

/** A test on the raw text, which spares most ordinary words a look at the code. */
function mayBeCode(mention: Mention): boolean {
  const { left, right } = sidesOf(mention);
  if (
    isUpperCase(mention.text) ||
    (/^\s*([#|*+-]+ +[[*_]*`?\.?|["']?)$/.test(left) && /^[`\]*"']*(\s*[(|:=]|$)|^`/.test(right))
  )
    return true;
  return /[`.]$/.test(left) && (right.startsWith("(") || mention.text.includes("-") || /^[A-Z]/.test(mention.text));
}

function isCall(mention: Mention): boolean {
  return sidesOf(mention).right.startsWith("(");
}

/** A word in an example that the text never speaks of may be an option that the project passes on to a library. */
function isInPassing(mention: Mention): boolean {
  return placeOf(mention).form === "fence" && !isCall(mention) && !isUpperCase(mention.text);
}

function refersTo(mention: Mention, { kind, derived }: NameLoss): boolean {
  const { left, right } = sidesOf(mention);
  const { text } = mention;
  const isPartOfPath =
    /[\w.~]\/$|@$/.test(left) ||
    (text.startsWith("_") && /[>}*]$/.test(left)) ||
    /^(\/\w|\.(md|[cm]?[jt]s|json|ya?ml|toml|py|go|rs|sh|txt|html)\b)/.test(right);
  if (isPartOfPath || /\b(secrets|vars)\.$/.test(left) || placeOf(mention).form === "target" || isExamplesOwn(mention))
    return false;
  if (derived && (isCall(mention) || (/\w\.$/.test(left) && placeOf(mention).form === "fence"))) return false;
  const stands = isKey(mention) || isEntry(mention) || isWholeSpan(mention);
  if (!isCompound(text)) {
    // A heading such as "Usage" is English, whatever field has that name.
    if (/^[A-Z][a-z]/.test(text) && !isInCode(mention) && !isCall(mention) && kind !== "symbol") return false;
    if (kind === "env") return stands || (isInCode(mention) && (right.startsWith("=") || /\$\{?$/.test(left)));
    return kind === "symbol"
      ? isCall(mention) || isWholeSpan(mention) || (/^[A-Z]/.test(text) && /\.$/.test(left))
      : isKey(mention) ||
          isEntry(mention) ||
          (stands && NAMES_A_SETTING.test(`${left.slice(-12)} ${right.slice(0, 16)}`));
  }
  // Outside code, `read-only` is a word and `GitHub` a brand.
  if (text.includes("-"))
    return stands || (left.endsWith("[") && right.startsWith("]")) || (isInCode(mention) && /\.$/.test(left));
  return (
    isInCode(mention) || stands || /[.[]$/.test(left) || !/^[A-Z][^_]*$|^[a-z]+[A-Z]{2,}$/.test(text) || isCall(mention)
  );
}

/** Whether the code and the docs together show that the name was the project's own. */
function isVouchedFor(mentions: readonly Mention[], loss: NameLoss, ownNames: ReadonlySet<string>): boolean {
  const name = mentions[0]?.text;
  if (!name || ownNames.has(name.toLowerCase())) return false;
  const described = mentions.some(
    (one) => isEntry(one) && (isInCode(one) || /[-_]/.test(name) || placeOf(one).inHeading),
  );
  const configured = mentions.some(isKey);
  // A variable that only an example sets may be meant for any program.
  const isPrefixed = [...ownNames].some((own) => keyOf(name).startsWith(keyOf(own)));
  const isExplained = mentions.some(
    (one) => placeOf(one).form !== "fence" || one.page.sectionAt(one.start).doc.text.includes("uses:"),
  );
  if (loss.kind === "env" && !isPrefixed && !isExplained && !loss.successor) return false;
  if (isCompound(name)) {
    if (loss.derived) return described || configured || loss.kind === "env";
    return (
      !!loss.fact ||
      loss.declared ||
      described ||
      configured ||
      loss.kind === "env" ||
      (!!loss.successor && mentions.some(isWholeSpan))
    );
  }
  if (loss.kind !== "symbol")
    return loss.fact ? described || configured : described && (configured || loss.declared || !!loss.successor);
  const owners = [...ownNames, (loss.fact?.kind === "symbol" && loss.fact.parent?.toLowerCase()) || ""];
  const isQualified = (mention: Mention): boolean =>
    owners.includes(/(\w+)(\.|::|#)$/.exec(sidesOf(mention).left)?.[1]?.toLowerCase() ?? " ");
  const isNamed = (mention: Mention): boolean =>
    isCall(mention) && (isWholeSpan(mention) || placeOf(mention).inHeading);
  return (!!loss.fact || loss.declared) && mentions.some((one) => isEntry(one) || isQualified(one) || isNamed(one));
}

/** Whether an example gives it to another Action, or calls it on something from another library. */
async function isAnothers(mention: Mention, { now, ownNames }: Inquiry): Promise<boolean> {
  const action = isKey(mention) && actionOf(mention);
  if (action) return !isOwnAction(action, await ownNames());
  const origin = originOf(mention);
  if (!origin || [...(await ownNames())].some((name) => keyOf(name).includes(keyOf(origin)))) return false;
  const isOwnFolder = now.snapshot.files.some((file) => `/${file}`.includes(`/${origin}/`));
  return !isOwnFolder && !(await now.find(keyOf(origin))).some((token) => token.text === origin && isDefinition(token));
}
