import { type Language, languageOf } from "../facts/syntax/parse.ts";
import type { Syntax } from "../facts/syntax/tree.ts";
import type { Frame, Listed, Style } from "./frame.ts";
import { goFrames } from "./frames/go.ts";
import { javaFrames } from "./frames/java.ts";
import { javascriptFrames } from "./frames/javascript.ts";
import { pythonFrames } from "./frames/python.ts";
import { rustFrames } from "./frames/rust.ts";
import { godoc } from "./styles/godoc.ts";
import { javadoc, javadocParameters } from "./styles/javadoc.ts";
import { jsdoc, jsdocParameters } from "./styles/jsdoc.ts";
import { pythonParameters, pythonStyle } from "./styles/python.ts";
import { rustdoc, rustdocParameters } from "./styles/rustdoc.ts";

export interface DocLanguage {
  grammar: Language;
  frames(root: Syntax): Frame[];
  /** The parameters that a doc comment lists. */
  listed(comment: string): Listed[];
  /** `own` holds the file's doc comments, and `others` those of the repository's files in the same language. */
  style(own: readonly string[], others: readonly string[]): Style;
}

const script = { frames: javascriptFrames, listed: jsdocParameters };

const LANGUAGES: readonly DocLanguage[] = [
  { grammar: "javascript", ...script, style: (own) => jsdoc(own, false) },
  { grammar: "typescript", ...script, style: (own) => jsdoc(own, true) },
  { grammar: "tsx", ...script, style: (own) => jsdoc(own, true) },
  { grammar: "python", frames: pythonFrames, listed: pythonParameters, style: pythonStyle },
  { grammar: "go", frames: goFrames, listed: () => [], style: () => godoc },
  { grammar: "rust", frames: rustFrames, listed: rustdocParameters, style: rustdoc },
  { grammar: "java", frames: javaFrames, listed: javadocParameters, style: () => javadoc },
];

export function docLanguageOf(path: string): DocLanguage | undefined {
  const language = languageOf(path);
  return LANGUAGES.find(({ grammar }) => grammar === language);
}
