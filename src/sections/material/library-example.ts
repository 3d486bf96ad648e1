import { extname, posix } from "node:path";
import { groupBy, memoized } from "../../base/collections.ts";
import { holdsSecret } from "../../base/secrets.ts";
import { escapeRegExp } from "../../base/text.ts";
import type { Profile } from "../../brief/profile.ts";
import { isLibrary, publicSymbols } from "../../brief/public-api.ts";
import { usesOf } from "../../brief/uses.ts";
import { withSyntax } from "../../facts/syntax/parse.ts";
import type { PackageFact } from "../../facts/types.ts";
import { grammarOfFence, languageOfFence, languageOfPath } from "../../languages/index.ts";
import { folderOf, isExample, isInside } from "../../repo/paths.ts";
import {
  type CodeBlock,
  fencedBlocks,
  guideBlocks,
  indentedExamples,
  isForBeginners,
  languageTag,
} from "./code-blocks.ts";
import { exampleFiles, isFirstExample } from "./example-files.ts";
import { testExample } from "./test-example.ts";

const MAX_LINES = 45;

function callsIn(text: string): string[] {
  return [...new Set(text.match(/\b\w{1,60}(?=\()/g))];
}

/** Whether an example takes names from the library, and then uses none of them. */
function onlySetsUp(text: string, body: string, library: string): boolean {
  const [taken, words] = [namesUsed(text, library), new Set(body.match(/\w+/g))];
  return taken.length > 0 && !taken.some((name) => words.has(name));
}

function best(examples: readonly CodeBlock[]): CodeBlock | undefined {
  const typicality = typicalityAmong(examples);
  const rank = (example: CodeBlock): number =>
    Number(isFirstExample(example.file)) + (typicality.get(example) ?? 0) - example.file.split("/").length / 4;
  return examples.toSorted((a, b) => rank(b) - rank(a))[0];
}

/** A guide for beginners opens with its best example. */
function bestOfGuides(examples: readonly CodeBlock[]): CodeBlock | undefined {
  const first = examples.filter(({ file }) => isForBeginners(file));
  return first.find(({ text }) => callsIn(text).length > 1) ?? first[0] ?? best(examples);
}

/** From 0 to 1: how far an example calls what the others call, and so shows the ordinary use and not a corner. */
function typicalityAmong(examples: readonly CodeBlock[]): Map<CodeBlock, number> {
  const users = groupBy(
    examples.flatMap(({ text }) => callsIn(text)),
    String,
  );
  const share = (name: string): number => (users.get(name)?.length ?? 0) / examples.length;
  // The divisor's constant keeps an example with one common call from winning.
  const score = (calls: string[]): number => calls.reduce((sum, name) => sum + share(name), 0) / (calls.length + 3);
  // Among equals, the shorter is the better.
  return new Map(examples.map((example) => [example, score(callsIn(example.text)) - example.text.length / 10_000]));
}

/** Those that are code from end to end, with no output or prose pasted among it. */
async function parsing(examples: readonly CodeBlock[]): Promise<CodeBlock[]> {
  const sound: CodeBlock[] = [];
  for (const example of examples) {
    const text = (languageOfFence(example.language)?.opening?.(example.text) ?? "") + example.text;
    const source = { path: example.file, text: `${text}\n`, language: grammarOfFence(example.language) };
    const { value: isBroken } = await withSyntax(source, (root) => root.hasError);
    if (!isBroken || example.text.startsWith(">>>")) sound.push(example);
  }
  return sound;
}

function commentExamples(profile: Profile, main: PackageFact): CodeBlock[] {
  // A symbol may have its comment from its typings.
  const authors = new Map(profile.facts.of("symbol").map((symbol) => [symbol.doc, symbol]));
  const comments = [
    ...profile.facts.of("module-doc").filter(({ file }) => main.entries.includes(file)),
    ...publicSymbols(profile)
      .flatMap(({ doc }) => (doc && authors.get(doc)) || [])
      .map(({ file, line, doc = "" }) => ({ file, line, text: doc })),
  ];
  return (
    comments
      .flatMap((comment) => [
        ...fencedBlocks(comment, comment.text).map((block) => ({ ...block, line: comment.line })),
        ...indentedExamples(comment, comment.text),
      ])
      .map((block) => ({ ...block, language: block.language || extname(block.file).slice(1) }))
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

/** The name by which users' code imports the library. */
export function importNameOf({ main, setup }: Profile): string | undefined {
  return main && (setup.importName ? setup.importName(main) : main.name);
}

const found = new WeakMap<object, Promise<CodeBlock | undefined>>();

/** A short example from the repository that imports the library as its users do, and uses nothing that it lacks. */
export function libraryExample(profile: Profile): Promise<CodeBlock | undefined> {
  return memoized(found, profile.facts, () => findExample(profile));
}

async function findExample(profile: Profile): Promise<CodeBlock | undefined> {
  const { main, facts } = profile;
  const library = importNameOf(profile);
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
  const offered = new Set(publicSymbols(profile).map(({ name }) => name));
  const serves = ({ file, language, text }: CodeBlock): boolean => {
    const calls = /^(go|rs|rust)$/.test(language) ? namesUsed(text, library) : staticCalls(text);
    const body = text.replace(/^\s*(import|from|use|using|#include)\b.*|.*\brequire\b.*/gm, "");
    const callsKnown = callsIn(body).some((name) => offered.has(name));
    // In some languages a library adds its methods to another's types, under that one's namespace.
    const extendsOther = isExample(file) && classes.size > 0 && callsKnown;
    const constructs = [...text.matchAll(/\b([A-Z]\w*)\.new\b/g)].some(([, owner = ""]) => classes.has(owner));
    const usesLibrary =
      (imports.test(text) && !onlySetsUp(text, body, library)) || calls.length > 0 || constructs || extendsOther;
    const lines = text.split("\n").filter((line) => line.trim()).length;
    const isWhole = lines > 1 || calls.length > 0;
    const standsAlone = isWhole && !text.includes("#[cfg(") && !/(?:from|require\(|import) ?["']\.{1,2}\//.test(text);
    if (!languageTag(language) || lines > MAX_LINES || !standsAlone || !usesLibrary) return false;
    return !holdsSecret(text) && [...namesUsed(text, library), ...staticCalls(text)].every((name) => known.has(name));
  };
  const inGuides = async (): Promise<CodeBlock[]> => {
    const exported = new Set(
      publicSymbols(profile).flatMap(({ parent, name, exportedAs = name }) => (parent ? [] : exportedAs)),
    );
    const completed: CodeBlock[] = [];
    for (const block of await guideBlocks(profile)) {
      const isOwn = languageOfFence(block.language) === profile.language && !block.text.startsWith(">>>");
      const text =
        isOwn && profile.setup.standalone ? await profile.setup.standalone(block.text, library, exported) : block.text;
      if (text) completed.push({ ...block, text });
    }
    return completed;
  };
  const uses = await usesOf(profile);
  const most = Math.max(0, ...Array.from(offered, uses));
  // A comment's example is of its own declaration, which may be a corner of the library.
  const namesakes = facts
    .of("symbol")
    .filter(({ name }) => name.toLowerCase() === library.toLowerCase().replace(/\W/g, ""));
  const showsMainUse = ({ text, file, line }: CodeBlock): boolean =>
    namesakes.some((owner) => owner.file === file && owner.line === line) ||
    (text.match(/(?<![\w@])\w+(?=\(|\.new\b| do\b| \{)/g) ?? []).some((name) => uses(name) >= most - 2);
  const files = (await exampleFiles(profile, main)).filter(serves);
  const comments = commentExamples(profile, main).filter(serves);
  const example =
    best(files.filter(({ file }) => isFirstExample(file))) ??
    comments.find(({ file, line }) => facts.of("module-doc").some((doc) => doc.file === file && doc.line === line)) ??
    best(files) ??
    comments.find(showsMainUse) ??
    bestOfGuides(await parsing((await inGuides()).filter(serves))) ??
    (await testExample(profile, library));
  return (
    example && {
      ...example,
      language: example.text.startsWith(">>>") ? "pycon" : (languageTag(example.language) ?? "text"),
    }
  );
}
