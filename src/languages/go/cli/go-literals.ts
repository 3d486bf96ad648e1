import type { CliBuilder } from "../../../facts/cli/builder.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";

/** The name that a file imports a package under. */
export function importName(root: Syntax, path: RegExp, usual: string): string | undefined {
  const imports = root.file.text.matchAll(/^(?:import)?[ \t]+(?:(\w+) )?"([^"\n]+)"/gm);
  const found = [...imports].find(([, , specifier = ""]) => path.test(specifier));
  return found && (found[1] ?? usual);
}

/** The struct literals of a package's type, also where they are the elements of a slice and name no type. */
export function literalsOf(cli: CliBuilder, qualifier: string, types: string): { node: Syntax; type: string }[] {
  return cli.root.find(new RegExp(`(?<=\\b${qualifier}\\.)(?:${types})(?=\\{)`, "g")).flatMap((name) => {
    const literal =
      name.type === "type_identifier" ? name.closest(({ type }) => type === "composite_literal") : undefined;
    if (!literal) return [];
    if (literal.field("type") === name.parent) return [{ node: literal, type: name.text }];
    const elements = literal.field("body")?.children.flatMap((element) => element.child("literal_value") ?? []) ?? [];
    return elements.map((node) => ({ node, type: name.text }));
  });
}
