import type { Facts } from "../../facts/facts.ts";
import type { Fact } from "../../facts/types.ts";
import { isOwnCode } from "../code/scope.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Change } from "./change.ts";
import type { Step } from "./timeline.ts";

/** The facts of some of a step's files, on both sides of it. */
export interface FactChange {
  step: Step;
  change: Change;
  before: Facts;
  after: Facts;
}

const MAX_FILES = 40;

/** For each of the latest steps, the facts of the files with a changed line that `matters`. The rest are not parsed. */
export async function* factChanges(
  { timeline }: Inquiry,
  matters: (line: string, file: string) => boolean,
): AsyncGenerator<FactChange> {
  for (const step of timeline.latest) {
    const change = await step.open();
    const files = (await change.lines())
      .filter(
        ({ file, removed, added }) => isOwnCode(file) && [...removed, ...added].some(({ text }) => matters(text, file)),
      )
      .map(({ file }) => file);
    if (files.length === 0 || files.length > MAX_FILES) continue;
    const { before, after } = await change.factsIn(files);
    const isKnown = ({ file }: Fact): boolean => files.includes(file) && !after.isUnknown(file);
    yield { step, change, before: before.where(isKnown), after };
  }
}
