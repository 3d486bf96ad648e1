import { isDoc } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import type { Usage } from "./corrections.ts";

/** Counts the words of a repository, those in its paths and inside its identifiers too. */
export async function usageIn(snapshot: Snapshot): Promise<Usage> {
  const counts = { code: new Map<string, number>(), docs: new Map<string, number>() };
  const count = (text: string, into: Map<string, number>): void => {
    for (const [word] of text.matchAll(/[A-Z]?[a-z]{3,}|[A-Z]{4,}/g))
      into.set(word.toLowerCase(), (into.get(word.toLowerCase()) ?? 0) + 1);
  };
  for (const file of snapshot.files) {
    count(file, counts.code);
    count((await snapshot.read(file)) ?? "", isDoc(file) ? counts.docs : counts.code);
  }
  return (word) => ({ code: counts.code.get(word) ?? 0, docs: counts.docs.get(word) ?? 0 });
}
