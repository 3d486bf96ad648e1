import { memoized } from "../../base/collections.ts";
import { isDoc } from "../../repo/paths.ts";
import { overlap, wordsOf } from "../code/words.ts";
import type { Mention } from "../docs/page.ts";
import type { Step } from "./timeline.ts";

const SAME_LINE = 0.6;
const MAX_COMPARED = 200;

export type AgeTest = (mention: Mention & { step: Step }) => Promise<boolean>;

/** Tests whether a line was written before the step that made it false. It may have been reworded or moved since. */
export function ageTest(): AgeTest {
  const known = new Map<string, Promise<Set<string>>>();
  return async ({ page, start, text, step }) => {
    const key = [step.age, page.file, text].join("\0");
    const oldLines = await memoized(known, key, () => linesBefore(step, page.file, text));
    const line = page.lines.text(page.lines.lineAt(start));
    if (oldLines.has(line)) return true;
    const words = wordsOf(line);
    return [...oldLines].slice(0, MAX_COMPARED).some((old) => overlap(wordsOf(old), words) >= SAME_LINE);
  };
}

async function linesBefore(step: Step, file: string, text: string): Promise<Set<string>> {
  const { before } = await step.open();
  const files = before.has(file) ? [file] : before.files.filter(isDoc);
  const docs = await Promise.all(files.map((one) => before.read(one)));
  return new Set(
    docs.flatMap((doc) => (doc?.includes(text) ? doc.split("\n").filter((line) => line.includes(text)) : [])),
  );
}
