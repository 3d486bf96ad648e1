import { memoized } from "../base/collections.ts";
import { roleOf } from "../facts/roles.ts";
import { languageOfPath } from "../languages/index.ts";
import { isDoc, isInside } from "../repo/paths.ts";
import type { Profile } from "./profile.ts";

const MAX_FILES = 300;
/** Tests also call what users never do. */
const WEIGHTS = { doc: 4, example: 4, test: 1 };

interface Counts {
  counts: Map<string, number>;
  /** The names that docs and examples call. */
  taught: Set<string>;
}

const known = new WeakMap<object, Promise<Counts>>();

async function count({ material, folder }: Profile): Promise<Counts> {
  const weightOf = (file: string): number => {
    const role = roleOf(file);
    if (isDoc(file)) return role || material.isWritten(file) || /change|history|upgrad/i.test(file) ? 0 : WEIGHTS.doc;
    return languageOfPath(file) && role && role !== "vendored" ? WEIGHTS[role] : 0;
  };
  const files = material.snapshot.files.filter((file) => isInside(file, folder) && weightOf(file) > 0);
  const counts = new Map<string, number>();
  const taught = new Set<string>();
  for (const file of files.sort((a, b) => weightOf(b) - weightOf(a)).slice(0, MAX_FILES)) {
    const text = (await material.snapshot.read(file)) ?? "";
    const called = text.match(/\b\w{1,60}(?=\(|::|\.\w+\()|(?<=\bnew |\.|::)\w{1,60}/g) ?? [];
    if (weightOf(file) > WEIGHTS.test) for (const name of called) taught.add(name);
    const here = new Map<string, number>();
    for (const name of called) here.set(name, (here.get(name) ?? 0) + 1);
    for (const [name, times] of here) counts.set(name, (counts.get(name) ?? 0) + weightOf(file) * Math.sqrt(times));
  }
  return { counts, taught };
}

/** How much the project's own docs, examples and tests call a name. The scale is coarse, so a new test seldom moves it. */
export async function usesOf(profile: Profile): Promise<(name: string) => number> {
  const { counts } = await memoized(known, profile.facts, () => count(profile));
  return (name) => Math.floor(Math.log2(1 + (counts.get(name) ?? 0)));
}

export async function taughtNames(profile: Profile): Promise<ReadonlySet<string>> {
  return (await memoized(known, profile.facts, () => count(profile))).taught;
}
