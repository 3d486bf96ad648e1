import { visit } from "unist-util-visit";
import { memoized } from "../../base/collections.ts";
import type { Location } from "../../base/plan.ts";
import { Lines } from "../../base/text.ts";
import type { Profile } from "../../brief/profile.ts";
import { unescapedXml } from "../../facts/symbols/markup.ts";
import { dedent } from "../../facts/syntax/comments.ts";
import { limitExceeded, parseDoc } from "../../formats/index.ts";
import { grammarOfFence, languageOfFence } from "../../languages/index.ts";
import { isDoc, isInside, isMarkdown, isTest } from "../../repo/paths.ts";

export interface CodeBlock extends Location {
  language: string;
  text: string;
  /** It is put together from its file, and not quoted. */
  adapted?: boolean;
}

const MAX_GUIDES = 12;
const MAX_COMMENT = 4000;
/** Rustdoc does not compile a block with such a mark, or expects it to fail. */
const UNTESTED = /\b(ignore|compile_fail|should_panic)\b/;
const FIRST_STEPS = /quick-?start|getting.?started|usage|examples?|tutorial|intro|guide|index|readme/i;
const PAST =
  /change|history|news|release|migrat|upgrad|contribut|develop|blog|version|(^|\/)\.|\/v\d|\/\d+\.[\dx]|\/\d{4}/i;
const TRANSLATION = /(^|[/._-])(zh|ja|jp|ko|kr|ru|es|fr|de|pt|tr|中文)([_-][a-z]{2,4})?(\/|\.mdx?$)/i;
const SHORT_TAGS: Record<string, string> = { javascript: "js", typescript: "ts", "c-sharp": "csharp" };

/** The tag of a fence, for a file extension or another spelling of a language. */
export function languageTag(name: string): string | undefined {
  const grammar = /^(pycon|jsx|c)$/.test(name)
    ? name
    : languageOfFence(name)?.incidental
      ? undefined
      : grammarOfFence(name);
  return grammar && (SHORT_TAGS[grammar] ?? grammar);
}

function blocksOf(file: string, text: string): CodeBlock[] {
  if (isMarkdown(file)) return fencedBlocks({ file, line: 1 }, text);
  const found: CodeBlock[] = [];
  if (limitExceeded(file, text)) return found;
  visit(parseDoc(file, text).tree, "code", (node) => {
    found.push({ file, line: node.position?.start.line ?? 1, language: node.lang ?? "", text: node.value.trim() });
  });
  return found;
}

/** Fenced blocks, found without remark, since doc comments hold them too and most guides are never quoted. */
export function fencedBlocks(source: Location, text: string): CodeBlock[] {
  const found: CodeBlock[] = [];
  const lines = new Lines(text);
  let open: { mark: string; indent: number; language: string; line: number; content: string[] } | undefined;
  for (let line = 1; line <= lines.count; line++) {
    const [, indent = "", mark, language = ""] = /^( *)(```+|~~~+) ?([\w+-]*)/.exec(lines.text(line)) ?? [];
    if (!open) {
      const tag = UNTESTED.test(mark ? lines.text(line) : "") ? "text" : language.replace(/^no_run$/, "");
      if (mark) open = { mark, indent: indent.length, language: tag, line, content: [] };
    } else if (mark?.startsWith(open.mark) && !language) {
      found.push({
        file: source.file,
        line: source.line + open.line,
        language: open.language,
        text: open.content.join("\n").trim(),
      });
      open = undefined;
    } else open.content.push(lines.text(line).slice(open.indent));
  }
  return found;
}

/** The ways in which doc comments mark code, other than a fence. The first group of each is the code. */
const MARKED = [
  /<pre\b[^<>]*>\s*\{@code\b([\s\S]*?)\}\s*<\/pre>/g,
  /<pre\b[^<>]*>(?:\s*<code\b[^<>]*>)?([^<]*)<\/(?:code|pre)>/g,
  /^<code>(\n[^<]*)<\/code>/gm,
  /[@\\]code\b.*(\n[\s\S]*?)[@\\]endcode/g,
  /^@example\b.*((?:\n(?!@|```).*)+)/gm,
  // A session, and then a block that is only indented, as in RDoc and godoc.
  /^([ \t]*>>> .*(?:\n[ \t]*\S.*|\n(?=\n[ \t]*>>> ))*)/gm,
  /(?<=(?:^|\n)\S.{0,200}\n\n?)((?:(?:\t| {2})[ \t]*\S.*(?:\n+|$))+)/g,
];

/** The blocks of code in a doc comment. */
export function commentBlocks({ file, line }: Location, comment: string): CodeBlock[] {
  // Blocks above such a heading illustrate a warning or a detail.
  const start = Math.max(0, comment.search(/^#+ (examples?|usage|quick ?start|getting started)\b/im));
  const fenced = [comment.slice(start), comment.slice(0, start)]
    .flatMap((part) => fencedBlocks({ file, line }, part))
    .map((block) => ({ ...block, line }));
  if (fenced.length > 0) return fenced;
  const text = comment.slice(0, MAX_COMMENT);
  const matches = MARKED.map((pattern) => [...text.matchAll(pattern)]).find((found) => found.length > 0) ?? [];
  return matches.map(([whole, block = ""]) => ({
    file,
    line,
    language: "",
    text: dedent(`\n${/^<(?!pre>\s*\{@code)/.test(whole) ? unescapedXml(block) : block}`),
  }));
}

export function isForBeginners(guide: string): boolean {
  return FIRST_STEPS.test(guide.replace(/.*\//, ""));
}

const known = new WeakMap<object, Promise<CodeBlock[]>>();

/** The code blocks of the project's own guides, those for beginners first. */
export function guideBlocks(profile: Profile): Promise<readonly CodeBlock[]> {
  return memoized(known, profile.facts, () => readGuides(profile));
}

async function readGuides({ material, folder }: Profile): Promise<CodeBlock[]> {
  const rank = (file: string): number => (isForBeginners(file) ? 0 : 100) + file.split("/").length;
  const guides = material.snapshot.files
    .filter((file) => isDoc(file) && isInside(file, folder) && !material.isWritten(file))
    // Notes for coding agents show a project's insides.
    .filter((file) => !/(^|\/)(agents|claude|gemini|copilot-instructions)\.md$/i.test(file))
    .filter((file) => !isTest(file) && !PAST.test(file) && !TRANSLATION.test(file))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_GUIDES);
  const texts = await Promise.all(guides.map((file) => material.readGuide(file)));
  return guides.flatMap((file, index) => blocksOf(file, texts[index] ?? ""));
}
