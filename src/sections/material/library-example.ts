import { extname, posix } from "node:path";
import { holdsSecret } from "../../base/secrets.ts";
import { escapeRegExp } from "../../base/text.ts";
import type { PackageFact } from "../../facts/types.ts";
import { folderOf, isExample, isInside } from "../../repo/paths.ts";
import { type CodeBlock, fencedBlocks, guideBlocks, languageTag } from "./code-blocks.ts";
import { fromFolder, isSourceOf, type Profile } from "./profile.ts";
import { importName, publicSymbols } from "./public-api.ts";

const MAX_LINES = 45;
const MAX_FILES = 60;
const FIRST_EXAMPLE = /basic|simple|hello|quick|minimal|usage|readme|intro/i;

function withoutLicenceHeader(text: string): string {
  const header = /^(?:\/\*[\s\S]{0,3000}?\*\/|(?:(?:\/\/|#).*\n)+)/.exec(text)?.[0] ?? "";
  return (/copyright|licen[sc]e/i.test(header) ? text.slice(header.length) : text).replace(/^#!\/.*/, "").trim();
}

async function exampleFiles({ material: { snapshot }, folder }: Profile, main: PackageFact): Promise<CodeBlock[]> {
  const files = snapshot.files
    .filter((file) => isInside(file, folder) && isSourceOf(main.ecosystem, file))
    .filter((file) => isExample(fromFolder(folder, file)) || /(^|\/)example_test\.go$/.test(file))
    .sort((a, b) => Number(FIRST_EXAMPLE.test(b)) - Number(FIRST_EXAMPLE.test(a)))
    .slice(0, MAX_FILES);
  const texts = await Promise.all(files.map((file) => snapshot.read(file)));
  const rank = ({ file, text }: CodeBlock): number => (FIRST_EXAMPLE.test(file) ? 0 : 10_000) + text.length;
  return files
    .map((file, index) => ({
      file,
      line: 1,
      language: extname(file).slice(1),
      text: withoutLicenceHeader(texts[index] ?? ""),
    }))
    .sort((a, b) => rank(a) - rank(b));
}

function commentExamples(profile: Profile, main: PackageFact): CodeBlock[] {
  const comments = [
    ...profile.facts.of("module-doc").filter(({ file }) => main.entries.includes(file)),
    ...publicSymbols(profile).map(({ file, line, doc = "" }) => ({ file, line, text: doc })),
  ];
  const language = main.entries[0] ? extname(main.entries[0]).slice(1) : "";
  return (
    comments
      .flatMap((comment) => fencedBlocks(comment, comment.text).map((block) => ({ ...block, line: comment.line })))
      .map((block) => ({ ...block, language: block.language || language }))
      // Rustdoc hides the lines that start with a hash, and the example does not compile without them.
      .filter(({ text }) => main.ecosystem !== "cargo" || !/^\s*#( |$)/m.test(text))
  );
}

/** The names that an example takes from the library. */
function namesUsed(text: string, library: string): string[] {
  const name = escapeRegExp(library);
  const lists = [
    new RegExp(`\\{([^{}]{0,400})\\}\\s*(?:from|=\\s*require\\()\\s*["']${name}["']`, "g"),
    new RegExp(`^from ${name} import \\(?([\\w, ]+)`, "gm"),
    new RegExp(`(?<![\\w./"'-])${escapeRegExp(posix.basename(library))}(?:\\.|::)(\\w+)(?=\\()`, "g"),
  ];
  return lists
    .flatMap((pattern) => [...text.matchAll(pattern)])
    .flatMap(([, list = ""]) => list.split(",").flatMap((item) => /\w+/.exec(item.replace(/^\s*type /, "")) ?? []));
}

/** A short example from the repository that imports the library as its users do, and uses nothing that it lacks. */
export async function libraryExample(profile: Profile): Promise<CodeBlock | undefined> {
  const { main, facts } = profile;
  const library = main && importName(main);
  if (!main || !library || publicSymbols(profile).length === 0) return undefined;
  const imports = new RegExp(
    `(?:\\b(?:import|from|use|require)[ (]["']?|^\\s+")${escapeRegExp(library)}(?![\\w-])`,
    "m",
  );
  const known = new Set(
    facts
      .of("symbol")
      .filter(({ file }) => isInside(file, folderOf(main.file)))
      .map(({ name }) => name),
  );
  const serves = ({ language, text }: CodeBlock): boolean => {
    const lines = text.split("\n").filter((line) => line.trim()).length;
    const standsAlone = !/(?:from|require\(|import) ?["']\.{1,2}\//.test(text);
    if (!languageTag(language) || lines < 2 || lines > MAX_LINES || !standsAlone || !imports.test(text)) return false;
    return !holdsSecret(text) && namesUsed(text, library).every((name) => known.has(name));
  };
  const example =
    (await exampleFiles(profile, main)).find(serves) ??
    commentExamples(profile, main).find(serves) ??
    (await guideBlocks(profile)).find(serves);
  return example && { ...example, language: languageTag(example.language) ?? "text" };
}
