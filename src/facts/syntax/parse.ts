import { createRequire } from "node:module";
import type { Node, Parser } from "web-tree-sitter";
import { lazy } from "../../base/collections.ts";
import type { Skip } from "../../base/plan.ts";

export type { Node };

const EXTENSIONS = {
  javascript: ["js", "jsx", "mjs", "cjs"],
  typescript: ["ts", "mts", "cts"],
  tsx: ["tsx"],
  python: ["py", "pyi"],
  go: ["go"],
  rust: ["rs"],
  java: ["java"],
  "c-sharp": ["cs"],
  cpp: ["c", "h", "cc", "cpp", "cxx", "hh", "hpp", "hxx"],
  ruby: ["rb"],
  php: ["php"],
  bash: ["sh", "bash"],
  powershell: ["ps1", "psm1"],
} as const;

/** The name of a tree-sitter grammar. */
export type Language = keyof typeof EXTENSIONS;

const BY_EXTENSION = new Map<string, Language>(
  Object.entries(EXTENSIONS).flatMap(([language, list]) => list.map((extension) => [extension, language as Language])),
);

export const MAX_SOURCE_CHARACTERS = 1_000_000;
export const MAX_NESTING = 500;
const MAX_PARSE_CPU_SECONDS = 5;

export function languageOf(path: string): Language | undefined {
  return BY_EXTENSION.get(/\.(\w+)$/.exec(path)?.[1] ?? "");
}

const runtime = lazy(async () => {
  const treeSitter = await import("web-tree-sitter");
  await treeSitter.Parser.init();
  return treeSitter;
});

const parsers = new Map<Language, Promise<Parser>>();

async function loadParser(language: Language): Promise<Parser> {
  const treeSitter = await runtime();
  const grammar = createRequire(import.meta.url).resolve(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${language}.wasm`);
  return new treeSitter.Parser().setLanguage(await treeSitter.Language.load(grammar));
}

/** Brackets inside strings count too. They nearly balance, and the limit is far above real code. */
function nestsTooDeep(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= MAX_NESTING; at++) {
    const code = text.charCodeAt(at);
    if (code === 40 || code === 91 || code === 123) depth++;
    else if (depth > 0 && (code === 41 || code === 93 || code === 125)) depth--;
  }
  return depth > MAX_NESTING;
}

export interface SourceText {
  path: string;
  text: string;
  /** Taken from the path when absent. */
  language?: Language;
}

export type Parsed<Value> = { value: Value; skip?: undefined } | { value?: undefined; skip: Skip };

/**
 * Parses a file and hands its tree to `read`, which must be synchronous and keep no node: the tree is freed after it.
 * A node's `startIndex` and `endIndex` are offsets in `text`.
 */
export async function withTree<Value>(source: SourceText, read: (root: Node) => Value): Promise<Parsed<Value>> {
  const { path, text, language = languageOf(path) } = source;
  const skip = (reason: Skip["reason"], cause: string): Parsed<Value> => ({
    skip: { subject: path, reason, message: `Skipped ${path}: ${cause}.` },
  });
  const tooDeep = `it nests more than ${MAX_NESTING} levels deep`;
  if (!language) return skip("unsupported", "there is no parser for its language");
  if (text.length > MAX_SOURCE_CHARACTERS) return skip("too-large", `it is over ${MAX_SOURCE_CHARACTERS} characters`);
  if (nestsTooDeep(text)) return skip("too-large", tooDeep);

  if (!parsers.has(language)) parsers.set(language, loadParser(language));
  const parser = await (parsers.get(language) as Promise<Parser>);
  // CPU time, so that a busy machine gives the same result as an idle one.
  const start = process.cpuUsage();
  const progressCallback = (): boolean => process.cpuUsage(start).user > MAX_PARSE_CPU_SECONDS * 1e6;
  const tree = parser.parse(text, null, { progressCallback });
  if (!tree) {
    parser.reset();
    return skip("too-large", `parsing it took over ${MAX_PARSE_CPU_SECONDS} seconds`);
  }
  try {
    return { value: read(tree.rootNode) };
  } catch (error) {
    // Operators and indentation nest without brackets, and can exhaust the stack of a recursive reader.
    if (error instanceof RangeError) return skip("too-large", tooDeep);
    throw error;
  } finally {
    tree.delete();
  }
}
