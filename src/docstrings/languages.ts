import type { DocLanguage } from "../facts/doc-comments/frame.ts";
import { grammarOf, languageOfPath } from "../languages/index.ts";

export type { DocLanguage };

export function docLanguageOf(path: string): DocLanguage | undefined {
  const grammar = grammarOf(path);
  return languageOfPath(path)?.docstrings?.find((each) => each.grammar === grammar);
}
