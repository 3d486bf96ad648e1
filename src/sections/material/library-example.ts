import { extname, posix } from "node:path";
import { groupBy } from "../../base/collections.ts";
import { holdsSecret } from "../../base/secrets.ts";
import { escapeRegExp } from "../../base/text.ts";
import type { Profile } from "../../brief/profile.ts";
import { isLibrary, publicSymbols } from "../../brief/public-api.ts";
import type { PackageFact } from "../../facts/types.ts";
import { languageOfPath } from "../../languages/index.ts";
import { folderOf, isInside } from "../../repo/paths.ts";
import { type CodeBlock, fencedBlocks, guideBlocks, isForBeginners, languageTag } from "./code-blocks.ts";
import { exampleFiles, isFirstExample } from "./example-files.ts";

const MAX_LINES = 45;

function best(examples: readonly CodeBlock[]): CodeBlock | undefined {
  const typicality = typicalityAmong(examples);
  const rank = (example: CodeBlock): number => Number(isFirstExample(example.file)) + (typicality.get(example) ?? 0);
  return examples.toSorted((a, b) => rank(b) - rank(a))[0];
}

/** A guide for beginners opens with its best example. */
function bestOfGuides(examples: readonly CodeBlock[]): CodeBlock | undefined {
  return examples.find(({ file }) => isForBeginners(file)) ?? best(examples);
}

/** From 0 to 1: how far an example calls what the others call, and so shows the ordinary use and not a corner. */
function typicalityAmong(examples: readonly CodeBlock[]): Map<CodeBlock, number> {
  const callsIn = ({ text }: CodeBlock): string[] => [...new Set(text.match(/\b\w{1,60}(?=\()/g))];
  const users = groupBy(examples.flatMap(callsIn), String);
  const share = (name: string): number => (users.get(name)?.length ?? 0) / examples.length;
  // The divisor's constant keeps an example with one common call from winning.
  const score = (calls: string[]): number => calls.reduce((sum, name) => sum + share(name), 0) / (calls.length + 3);
  // Among equals, the shorter is the better.
  return new Map(examples.map((example) => [example, score(callsIn(example)) - example.text.length / 10_000]));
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
    new RegExp(
      `(?<![\\w./"'-])${escapeRegExp(posix.basename(library.replace(/\/v\d+$/, "")))}(?:\\.|::)(\\w+)(?=\\()`,
      "g",
    ),
  ];
  return lists
    .flatMap((pattern) => [...text.matchAll(pattern)])
    .flatMap(([, list = ""]) => list.split(",").flatMap((item) => /\w+/.exec(item.replace(/^\s*type /, "")) ?? []));
}

/** A short example from the repository that imports the library as its users do, and uses nothing that it lacks. */
export async function libraryExample(profile: Profile): Promise<CodeBlock | undefined> {
  const { main, facts } = profile;
  const library = main && (profile.setup.importName ? profile.setup.importName(main) : main.name);
  if (!main || !library || !isLibrary(profile)) return undefined;
  const imports = new RegExp(
    `(?:\\b(?:import|from|use|using|require|include)[ (]["'<]?|^\\s+")${escapeRegExp(library)}(?![\\w-])`,
    "m",
  );
  const known = new Set(
    facts
      .of("symbol")
      .filter(({ file }) => isInside(file, folderOf(main.file)))
      .map(({ name }) => name),
  );
  // Examples in many languages leave their imports out.
  const classes = new Set(
    publicSymbols(profile)
      .filter(({ file }) => !languageOfPath(file)?.modules?.target || file.endsWith(".java"))
      .map(({ name, parent }) => parent ?? name),
  );
  const staticCalls = (text: string): string[] =>
    [...text.matchAll(/\b([A-Z]\w*)(?:\.|::)(?!new\b)(\w+)\(/g)].flatMap(([, owner = "", method = ""]) =>
      classes.has(owner) ? [method] : [],
    );
  const serves = ({ language, text }: CodeBlock): boolean => {
    const calls = language === "go" ? namesUsed(text, library) : staticCalls(text);
    const usesLibrary = imports.test(text) || calls.length > 0;
    const lines = text.split("\n").filter((line) => line.trim()).length;
    const standsAlone = !/(?:from|require\(|import) ?["']\.{1,2}\//.test(text);
    if (!languageTag(language) || lines < 2 || lines > MAX_LINES || !standsAlone || !usesLibrary) return false;
    return !holdsSecret(text) && [...namesUsed(text, library), ...staticCalls(text)].every((name) => known.has(name));
  };
  const example =
    best((await exampleFiles(profile, main)).filter(serves)) ??
    commentExamples(profile, main).find(serves) ??
    bestOfGuides((await guideBlocks(profile)).filter(serves));
  return (
    example && {
      ...example,
      language: example.text.startsWith(">>>") ? "pycon" : (languageTag(example.language) ?? "text"),
    }
  );
}
