import { extname, posix } from "node:path";
import { uniqueBy } from "../../base/collections.ts";
import { holdsSecret } from "../../base/secrets.ts";
import { splitWords } from "../../base/text.ts";
import type { Profile } from "../../brief/profile.ts";
import { publicSymbols } from "../../brief/public-api.ts";
import { usesOf } from "../../brief/uses.ts";
import { roleOf } from "../../facts/roles.ts";
import { callOf, isName } from "../../facts/syntax/expressions.ts";
import { withSyntax } from "../../facts/syntax/parse.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import type { SymbolFact } from "../../facts/types.ts";
import { languageOfPath } from "../../languages/index.ts";
import { isInside } from "../../repo/paths.ts";
import { equalityIn, isAssertion } from "./assertions.ts";
import type { CodeBlock } from "./code-blocks.ts";

// A library without examples still has tests. One that needs nothing but the library and literals is an example, with
// each assertion turned into a comment that gives the result.

const MAX_FILES = 12;
const MAX_TESTS = 300;
const MAX_STATEMENTS = 8;
const MAX_WIDTH = 100;
const MAX_CASES = 4;
const CHECK = /\b(?:assert|Assert|expect|Should|t\.(?:is|deepEqual|equal))/g;
const DECLARATION = /^(variable_declarator|assignment(_expression)?)$/;
/** Under such a test, the same lines may give another result. */
const STAGED = /\b(mock|patch|stub|spy|freez|fake|monkeypatch|setenv|travel|timecop|skip|ignore|xfail|disabled)/i;
const ODD =
  /invalid|error|fail|throw|rais|empty|null|nil|none|negative|bug|issue|regress|edge|bad|wrong|overflow|corner|\bnot\b/i;

interface Case {
  line: number;
  lines: string[];
  /** The library's names that it has to import. None where it calls through the module. */
  taken: SymbolFact[];
  /** The last function that it calls, with the shape of the arguments. */
  subject: string;
  calls: string[];
  isOdd: boolean;
}

interface Library {
  topLevel: ReadonlyMap<string, SymbolFact>;
  members: ReadonlySet<string>;
  comment: string;
  /** Its name, where users may import it whole and call through that. */
  module?: string;
  allowsAnyStatement: boolean;
}

function namesIn(node: Syntax): Syntax[] {
  return isName(node) ? [node] : node.children.flatMap(namesIn);
}

/** Whether a name is a member, or the label of an argument or a key. */
function isLabel(name: Syntax): boolean {
  const { file, start, end, parent } = name;
  const isKey =
    /^(pair|(keyword_)?argument)$/.test(parent?.type ?? "") &&
    parent?.children[0] === name &&
    parent.children.length > 1;
  return (
    isKey ||
    /(\.|->|::)\s*$/.test(file.text.slice(Math.max(0, start - 20), start)) ||
    (file.text[end] === ":" && file.text[end + 1] !== ":")
  );
}

function declaredBy(statement: Syntax): string | undefined {
  const declaration = [statement, ...statement.find(/=/g).slice(0, 1)].find(({ type }) => DECLARATION.test(type));
  const name = declaration?.children[0];
  return name && isName(name) ? name.text : undefined;
}

/** The fields and constants around a test that are set once, where they are declared. */
function sharedAround(body: Syntax): Map<string, Syntax> {
  const shared = new Map<string, Syntax>();
  for (let node = body.parent; node; node = node.parent)
    for (const sibling of node.children) {
      const name =
        /^(field|lexical)_declaration$/.test(sibling.type) && !/\brequire\(/.test(sibling.text) && declaredBy(sibling);
      if (name && !shared.has(name)) shared.set(name, sibling);
    }
  return shared;
}

function caseOf(body: Syntax, { topLevel, members, comment, allowsAnyStatement, module }: Library): Case | undefined {
  const title = body.parent?.textBefore(body) ?? "";
  const last = body.children.findIndex((statement) => equalityIn(statement));
  const statements = body.children
    .slice(0, last)
    .filter((statement) => !isAssertion(statement) && !/^["']/.test(statement.text));
  const { actual, expected } = (last >= 0 && equalityIn(body.children[last] as Syntax)) || {};
  if (!actual || !expected || STAGED.test(body.parent?.parent?.textBefore(body).slice(-300) ?? "")) return undefined;
  const isResult = statements.length > 0 && declaredBy(statements.at(-1) as Syntax) === actual.text;
  // Java and C# allow no other expression as a statement.
  if (!isResult && !callOf(actual) && !allowsAnyStatement) return undefined;

  const shared = sharedAround(body);
  const own = new Set(statements.map(declaredBy));
  const parts = new Set([...statements, ...(isResult ? [] : [actual])]);
  const [taken, calls] = [new Set<SymbolFact>(), [] as string[]];
  let isQualified = false;
  for (const part of parts) {
    if (/\b(self|this|static)(\.|::|->)/.test(part.text)) return undefined;
    for (const name of namesIn(part)) {
      const { text } = name;
      if (members.has(text)) calls.push(text);
      if (isLabel(name) || own.has(text) || declaredBy(part) === text || text === "String") continue;
      if (text === module && name.file.text[name.end] === ".") {
        isQualified = true;
        continue;
      }
      const [field, symbol] = [shared.get(text), topLevel.get(text)];
      if (field) parts.add(field);
      // A function that has members is the module that it shares its name with.
      else if (
        symbol &&
        !(
          symbol.type === "function" &&
          members.has(/^\.(\w+)/.exec(name.file.text.slice(name.end, name.end + 80))?.[1] ?? "")
        )
      )
        taken.add(symbol);
      else return undefined;
    }
  }
  const call = (isResult ? undefined : callOf(actual)) ?? callOf(statements.at(-1)?.find(/=/g)[0]?.children.at(-1));
  if (!call || !members.has(call.name) || taken.size > 0 === isQualified || parts.size > MAX_STATEMENTS)
    return undefined;
  const ending = body.children[last]?.text.endsWith(";") ? ";" : "";
  const lines = [...parts]
    .sort((a, b) => a.start - b.start)
    .map((part) =>
      part === actual
        ? part.text + ending
        : part.text.replace(/^((private|public|protected|internal|static|readonly|final) )+/, ""),
    );
  lines.push(`${lines.pop()}${comment === "#" ? "  " : " "}${comment} => ${expected.text}`);
  if (lines.some((line) => line.length > MAX_WIDTH || line.includes("\n") || holdsSecret(line))) return undefined;
  const subject = [call.name, call.args.map(({ type }) => type), ...call.keywords.keys()].join();
  return {
    line: body.line,
    lines,
    taken: [...taken],
    subject,
    calls: [call.name, ...calls],
    isOdd: ODD.test(title.slice(-200)) || expected.text.length < 3,
  };
}

function casesIn(root: Syntax, library: Library): Case[] {
  const hooks = root.find(/\b(?:setUp\w*|setup|before(?:Each|All)?)\b/g).map((name) => name.parent?.text ?? "");
  if (hooks.some((hook) => STAGED.test(hook) || /\w\.\w+ = /.test(hook.replace(/\b(self|this)\./g, "")))) return [];
  const bodies = root
    .find(CHECK)
    .flatMap((node) => node.closest(({ type }) => /^(\w+_)?block$|^(body|compound)_statement$/.test(type)) ?? []);
  // One under a loop or a condition holds only there.
  const isTest = ({ parent }: Syntax): boolean => /function|method|^do_block$/.test(parent?.type ?? "");
  return [...new Set(bodies)]
    .filter(isTest)
    .slice(0, MAX_TESTS)
    .flatMap((body) => caseOf(body, library) ?? []);
}

/** A few of the plainest cases of the library's most used functions, from one file of its tests. */
export async function testExample(profile: Profile, library: string): Promise<CodeBlock | undefined> {
  const { material, folder, language, setup, checkout } = profile;
  const symbols = publicSymbols(profile);
  const uses = await usesOf(profile);
  const known: Library = {
    topLevel: new Map(
      symbols.filter(({ parent }) => !parent).map((symbol) => [symbol.exportedAs ?? symbol.name, symbol]),
    ),
    members: new Set(symbols.map(({ name }) => name)),
    comment: setup.comment ?? "//",
    module: setup.importsWhole && library,
    allowsAnyStatement: !!language?.runner,
  };
  const own = new Set([
    ...splitWords(profile.name),
    "test",
    "tests",
    "spec",
    "index",
    "readme",
    "basic",
    "usage",
    "general",
  ]);
  const distance = (file: string): number =>
    splitWords(posix.parse(file).name).filter((word) => !own.has(word)).length + file.split("/").length / 10;
  const files = material.snapshot.files
    .filter((file) => isInside(file, folder) && roleOf(file) === "test" && languageOfPath(file) === language)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MAX_FILES);
  const most = Math.max(
    0,
    ...symbols.filter(({ type }) => type === "function" || type === "method").map(({ name }) => uses(name)),
  );
  for (const file of files) {
    const text = (await material.snapshot.read(file)) ?? "";
    const { value: cases = [] } = await withSyntax({ path: file, text }, (root) => casesIn(root, known));
    const worth = ({ calls: [name = ""] }: Case): number => uses(name);
    const plain = cases.filter((each) => !each.isOdd && worth(each) >= most - 2);
    const [first, ...rest] = uniqueBy(
      plain.sort((a, b) => worth(b) - worth(a) || a.lines.length - b.lines.length),
      ({ subject }) => subject,
    );
    if (!first) continue;
    // Later cases may share the first one's set-up, and must declare nothing of their own.
    const further = rest
      .filter(({ taken }) => taken.length > 0 === first.taken.length > 0)
      .filter(
        ({ lines }) =>
          lines.slice(0, -1).every((line) => first.lines.includes(line)) && !/^[^(]*=/.test(lines.at(-1) ?? ""),
      );
    const chosen = [first, ...further].slice(0, MAX_CASES);
    const named = [...new Set(chosen.flatMap(({ taken }) => taken))];
    const imports =
      (named.length > 0 ? setup.imports?.(library, named, checkout) : setup.importsWhole?.(library)) ?? [];
    if (imports.length === 0) return undefined;
    const lines = [...imports, "", ...new Set(chosen.flatMap((each) => each.lines))];
    return { file, line: first.line, language: extname(file).slice(1), text: lines.join("\n"), adapted: true };
  }
  return undefined;
}
