import { posix } from "node:path";
import { isAuxiliary } from "../../facts/link/reach.ts";
import { isCompound, keyOf } from "../code/words.ts";
import { placeOf } from "../docs/page.ts";
import { speaksOfThePast } from "../docs/quiet.ts";
import { isEntry, isInCode } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import type { AgeTest } from "./line-age.ts";
import { isRecent } from "./timeline.ts";

const MAX_MENTIONS_DATED = 40;
const STATES_REQUIREMENTS = /readme|install|contribut|develop|index|start|setup|requir|prerequisite|build|agents/i;

/**
 * Leaves out the findings that rest on an old change and that something speaks against. A line that maintainers have
 * left for long is often still true: its name is now built at run time, or handled by a dependency.
 */
export async function withoutDoubtful(found: readonly Stale[], inquiry: Inquiry, predates: AgeTest): Promise<Stale[]> {
  const old = new Set(found.filter(({ step, kind }) => !isRecent(step) && !/^(link|default|undocumented)$/.test(kind)));
  const doubtful = new Set([...old].filter(isWeak));
  // Where one name outlived a change, so may the others that the change took from that file.
  const familyOf = ({ step, kind, evidence }: Stale): string => `${step.age} ${kind} ${evidence.file}`;
  const survivors = new Set<string>();
  for (const stale of old) {
    if (!(await isStillInUse(stale, inquiry, predates))) continue;
    doubtful.add(stale);
    if (stale.kind !== "symbol") survivors.add(familyOf(stale));
  }
  return found.filter(
    (one) => !doubtful.has(one) && !(old.has(one) && !one.replacement && survivors.has(familyOf(one))),
  );
}

function isWeak(stale: Stale): boolean {
  const { kind, text, page, evidence, replacement } = stale;
  if (kind === "version") return !STATES_REQUIREMENTS.test(`${page.file} ${placeOf(stale).trail}`);
  if (kind === "path") return false;
  if (!isInCode(stale) && !isEntry(stale)) return true;
  return !replacement && kind !== "script" && (isAuxiliary(evidence.file) || (kind !== "flag" && !isCompound(text)));
}

/** Whether the docs have named it anew since the change, or a test, an example or a comment still does. */
async function isStillInUse(stale: Stale, { names, now }: Inquiry, predates: AgeTest): Promise<boolean> {
  const { kind, text, step, evidence, replacement } = stale;
  if (kind === "version" || kind === "script") return false;
  if (kind === "path") return !replacement && now.isNamedAnywhere(posix.basename(evidence.file));
  for (const mention of names.get(text)?.slice(0, MAX_MENTIONS_DATED) ?? [])
    if (!speaksOfThePast(mention) && !(await predates({ ...mention, step }))) return true;
  // A framework may put a prefix before the name of a flag or a key.
  const words = kind === "env" ? text.split("_") : [];
  for (let dropped = 1; dropped < words.length - 1; dropped++)
    if ((await now.find(keyOf(words.slice(dropped).join("")))).some(({ zone }) => zone === "literal")) return true;
  return now.isNamedAnywhere(text);
}
