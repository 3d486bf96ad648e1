import type { Facts } from "../../facts/facts.ts";
import type { Fact } from "../../facts/types.ts";
import { isOwnCode } from "../code/scope.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Change, FileDiff } from "./change.ts";
import type { Step } from "./timeline.ts";

/** The facts of some of a step's files, on both sides of it. */
export interface FactChange {
  step: Step;
  change: Change;
  before: Facts;
  after: Facts;
}

const MAX_FILES = 40;

/**
 * For each of the latest steps, the facts of the files with a changed line that `matters`. The rest are not parsed.
 * A rule that reasons from what a file lacks needs the whole of it understood.
 */
export async function* factChanges(
  { timeline }: Inquiry,
  matters: (line: string, diff: FileDiff) => boolean,
  { needsWhole = true }: { needsWhole?: boolean } = {},
): AsyncGenerator<FactChange> {
  for (const step of timeline.latest) {
    const change = await step.open();
    const files = (await change.lines())
      .filter(
        (diff) => isOwnCode(diff.file) && [...diff.removed, ...diff.added].some(({ text }) => matters(text, diff)),
      )
      .filter((diff) => diff.before)
      .map(({ file }) => file)
      .sort((a, b) => a.split("/").length - b.split("/").length)
      .slice(0, MAX_FILES);
    if (files.length === 0) continue;
    const { before, after } = await change.factsIn(files);
    const isKnown = ({ file }: Fact): boolean => files.includes(file) && (!needsWhole || !after.isUnknown(file));
    yield { step, change, before: before.where(isKnown), after };
  }
}
