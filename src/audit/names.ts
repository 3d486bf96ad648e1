import { posix } from "node:path";
import { groupBy } from "../base/collections.ts";
import { escapeRegExp } from "../base/text.ts";
import type { Present } from "../drift/code/present.ts";
import { flagKeys, keyOf } from "../drift/code/words.ts";
import { addressesContributors } from "../drift/docs/audience.ts";
import { type Mention, mentionsOf, type Page, placeOf, sidesOf } from "../drift/docs/page.ts";
import { commandBefore, isExamplesOwn, isInCode } from "../drift/docs/usage.ts";
import type { Facts } from "../facts/facts.ts";
import { roleOf } from "../facts/roles.ts";
import { languageOfEcosystem } from "../languages/index.ts";
import { code } from "../markdown/render.ts";
import type { Fault } from "./report.ts";

export interface Subject {
  pages: readonly Page[];
  facts: Facts;
  now: Present;
}

const PLACEHOLDER =
  /(^|[-_:])(foo|bar|baz|my|some|your|example|name|option|flag|args?|task|target|script|command|x+)([-_:]|\d*$)/i;

/** A parser may miss a declaration, so a name is missing only where no code has the word at all. */
async function isUnknown(keys: readonly string[], { now }: Subject): Promise<boolean> {
  for (const key of keys) if ((await now.find(key)).length > 0) return false;
  return true;
}

/** Long flags in a command line of the project's own program. */
export async function unknownFlags(subject: Subject): Promise<Fault[]> {
  const programs = groupBy(
    subject.facts.of("flag").filter(({ program }) => program),
    ({ program }) => program,
  );
  const faults: Fault[] = [];
  for (const mention of mentionsOf(subject.pages, /(?<=\s)--[a-z][a-z\d-]*[a-z\d](?![\w*[<{-])/g)) {
    const words = commandBefore(mention);
    const flags = programs.get(posix.basename(words[0] ?? ""));
    if (
      !flags?.[0] ||
      words.includes("--") ||
      /^--(help|version|(show|install)-completion)$/.test(mention.text) ||
      PLACEHOLDER.test(mention.text)
    )
      continue;
    const commands = new Set(subject.facts.of("command").flatMap(({ path }) => path));
    // An unknown word may be a plugin's command or a program that is wrapped, and a parser may take a prefix.
    const isForeign = words
      .slice(1)
      .some((word, at) => /^[a-z][\w-]*$/.test(word) && !commands.has(word) && !words[at]?.startsWith("-"));
    if (
      isForeign ||
      flags.some(({ name }) => name.startsWith(mention.text)) ||
      !(await isUnknown(flagKeys(mention.text), subject))
    )
      continue;
    if (await subject.now.isNamedAnywhere(mention.text)) continue;
    faults.push({
      ...mention,
      kind: "flag",
      rule: "unknown-flag",
      message: `${code(words[0] ?? "")} has no flag ${code(mention.text)}.`,
      evidence: { file: flags[0].file, line: flags[0].line },
    });
  }
  return faults;
}

/** Tasks that contributors are told to run. */
export async function unknownScripts({ pages, facts, now }: Subject): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const [runner, invocation] of Object.entries({ npm: "(?:npm|pnpm|yarn) run", make: "make", just: "just" })) {
    const scripts = facts.of("script").filter((script) => script.runner === runner);
    const sources = await Promise.all(
      [...new Set(scripts.map(({ file }) => file))].map((file) => now.snapshot.read(file)),
    );
    if (!scripts[0] || sources.some((text) => /^(-?include|import|mod) |^\S*[%$]\S*:/m.test(text ?? ""))) continue;
    for (const mention of mentionsOf(
      pages,
      new RegExp(`(?<=(?:^[ \\t]*(?:\\$ )?|\`|&& )${invocation} )[a-z][\\w:-]*\\w(?=[ \`]|$)`, "gm"),
    )) {
      const isDeclared = sources.some((text) =>
        new RegExp(`(?<![\\w:-])${escapeRegExp(mention.text)}(?![\\w-])`).test(text ?? ""),
      );
      const isElsewhere = /\bcd |cmake|configure/.test(mention.page.sectionAt(mention.start).doc.text);
      if (
        isDeclared ||
        isElsewhere ||
        PLACEHOLDER.test(mention.text) ||
        !isInCode(mention) ||
        !addressesContributors(mention) ||
        roleOf(mention.page.file)
      )
        continue;
      faults.push({
        ...mention,
        kind: "script",
        rule: "unknown-script",
        message: `The project has no ${runner} task ${code(mention.text)}.`,
        evidence: { file: scripts[0].file, line: scripts[0].line },
      });
    }
  }
  return faults;
}

function importedNames(pages: readonly Page[], library: string): Mention[] {
  const name = escapeRegExp(library);
  const forms = [
    `(?<=^\\W*from ${name}(?:\\.\\w+)* import (?:\\w+, )*)\\w+`,
    `(?<=\\b(?:import|const) \\{ ?(?:\\w+, )*)\\w+(?=(?:, \\w+)* ?\\} (?:from |= require\\()["']${name}["'])`,
    `(?<=(?<![\\w./"'@-])${escapeRegExp(posix.basename(library.replace(/\/v\d+$/, "")))}(?:\\.|::))\\w+(?=\\()`,
  ];
  return mentionsOf(
    pages.filter(({ text }) => text.includes(posix.basename(library.replace(/\/v\d+$/, "")))),
    new RegExp(forms.join("|"), "gm"),
  );
}

/** Names that examples import from the project's own library, or call on it. */
export async function unknownMembers(subject: Subject): Promise<Fault[]> {
  const { pages, facts } = subject;
  const faults: Fault[] = [];
  for (const manifest of facts.of("package").filter(({ entries, file }) => entries.length > 0 && !roleOf(file))) {
    const setup = await languageOfEcosystem(manifest.ecosystem)?.setup?.();
    const library = setup?.importName ? setup.importName(manifest) : manifest.name;
    // What it takes wholesale from another package is not in sight.
    const entries = await Promise.all(manifest.entries.map((file) => subject.now.snapshot.read(file)));
    if (
      !library ||
      entries.some((text) =>
        /^(export \* from ["'][^.]|from [a-z]\S* import \*|pub use [a-z]\w*::\*|def __getattr__)/m.test(text ?? ""),
      )
    )
      continue;
    for (const mention of importedNames(pages, library)) {
      const isQualified = /[.:]$/.test(sidesOf(mention).left);
      const isShadowed =
        isQualified &&
        (manifest.ecosystem === "npm" ||
          new RegExp(`\\b${escapeRegExp(posix.basename(library))}(, \\w+)? :?= `).test(mention.page.text));
      if (placeOf(mention).form !== "fence" || isShadowed || PLACEHOLDER.test(mention.text) || isExamplesOwn(mention))
        continue;
      if (!(await isUnknown([keyOf(mention.text)], subject)) || (await subject.now.isNamedAnywhere(mention.text)))
        continue;
      faults.push({
        ...mention,
        kind: "symbol",
        rule: "unknown-member",
        message: `${code(library)} has no ${code(mention.text)}.`,
        evidence: { file: manifest.entries[0] ?? manifest.file, line: 1 },
      });
    }
  }
  return faults;
}
