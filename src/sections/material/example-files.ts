import { extname } from "node:path";
import { Lines } from "../../base/text.ts";
import { fromFolder, isSourceOf, type Profile } from "../../brief/profile.ts";
import type { PackageFact } from "../../facts/types.ts";
import { folderOf, isExample, isInside, resolveInside } from "../../repo/paths.ts";
import type { CodeBlock } from "./code-blocks.ts";

const MAX_FILES = 60;
const GO_EXAMPLES = /(^|\/)examples?(_\w+)?_test\.go$/;

/** Whether a file's name offers it as the first example to read. */
export function isFirstExample(file: string): boolean {
  return /(^|\/)(basic|simple|hello|quick|minimal|usage|readme|intro)/i.test(file);
}

function withoutLicenceHeader(text: string): string {
  const header = /^(?:\/\*[\s\S]{0,3000}?\*\/|(?:(?:\/\/|#).*\n)+)/.exec(text)?.[0] ?? "";
  return (/copyright|licen[sc]e/i.test(header) ? text.slice(header.length) : text)
    .replace(/^#!\/.*|^# frozen_string_literal.*|^(\$LOAD_PATH|\$:|sys\.path)\b.*/gm, "")
    .replace(/\n(?:\n(?:(?:\/\/|#) .*)?){2,30}$/, (footer) => (/copyright|licen[sc]e/i.test(footer) ? "" : footer))
    .trim();
}

/** An example imports its own package by a relative path, where a reader writes the package's name. */
function withPackageImports(file: string, text: string, { name = "", file: manifest, entries }: PackageFact): string {
  const stem = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, "").replace(/(^|\/)index$/, "");
  const own = [folderOf(manifest), ...entries.slice(0, 1).map(stem)];
  return text
    .replace(/^require_relative (["'])(?:\.\.\/)+lib\//gm, "require $1")
    .replace(/(?<=(?:from |require\()["'])\.\.[\w./-]*(?=["'])/g, (specifier) => {
      const target = resolveInside(folderOf(file), specifier);
      return target !== undefined && own.includes(stem(target)) ? name : specifier;
    });
}

/** Go keeps examples as functions of a test file. */
function goExampleFunctions(file: string, text: string): CodeBlock[] {
  const lines = new Lines(text);
  return [...text.matchAll(/^func Example\w*\(\) \{\n([\s\S]{0,3000}?)\n\}$/gm)].map(({ 1: body = "", index }) => ({
    file,
    line: lines.lineAt(index),
    language: "go",
    text: body.replace(/^\t/gm, ""),
  }));
}

/** The programs that the repository keeps as examples, as a reader would write them. */
export async function exampleFiles(
  { material: { snapshot }, folder }: Profile,
  main: PackageFact,
): Promise<CodeBlock[]> {
  const files = snapshot.files
    .filter((file) => isInside(file, folder) && isSourceOf(main.ecosystem, file))
    .filter((file) => isExample(fromFolder(folder, file)) || GO_EXAMPLES.test(file))
    .sort((a, b) => Number(isFirstExample(b)) - Number(isFirstExample(a)))
    .slice(0, MAX_FILES);
  const texts = await Promise.all(files.map((file) => snapshot.read(file)));
  return files.flatMap((file, index) => {
    const text = texts[index] ?? "";
    if (GO_EXAMPLES.test(file)) return goExampleFunctions(file, text);
    return {
      file,
      line: 1,
      language: extname(file).slice(1),
      text: withPackageImports(file, withoutLicenceHeader(text), main),
    };
  });
}
