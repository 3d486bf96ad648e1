import { withSyntax } from "../../facts/syntax/parse.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";

const BUILT_IN =
  /^(abs|all|any|bool|bytes|callable|dict|enumerate|filter|float|format|getattr|hasattr|input|int|isinstance|iter|len|list|map|max|min|next|object|open|print|property|range|repr|reversed|round|set|sorted|(static|class)method|str|sum|super|tuple|type|zip|__\w+__|\w*(Error|Exception|Warning))$/;
/** The nodes that bind the names in one of their fields, or in all of their text. */
const BINDERS: Record<string, string | undefined> = {
  assignment: "left",
  for_statement: "left",
  for_in_clause: "left",
  named_expression: "name",
  function_definition: "name",
  class_definition: "name",
  as_pattern_target: undefined,
  parameters: undefined,
  lambda_parameters: undefined,
  import_statement: undefined,
  import_from_statement: undefined,
};

function freeNames(root: Syntax): string[] {
  const [bound, used] = [new Set<string>(), new Set<string>()];
  const walk = (node: Syntax): void => {
    const { type, parent, text } = node;
    if (type in BINDERS) {
      const field = BINDERS[type];
      for (const name of (field ? node.field(field) : node)?.text.match(/(?<![.\w])\w+(?![.\w[])|(?<=^import )\w+/g) ??
        [])
        bound.add(name);
      if (type.startsWith("import")) return;
    }
    const isLabel = parent?.field(parent.type === "attribute" ? "attribute" : "name") === node;
    if (type === "identifier" && !isLabel) used.add(text);
    for (const child of node.children) walk(child);
  };
  walk(root);
  return [...used].filter((name) => !bound.has(name) && !BUILT_IN.test(name));
}

export async function standalone(
  example: string,
  library: string,
  exported: ReadonlySet<string>,
): Promise<string | undefined> {
  const { value: free } = await withSyntax({ path: "example.py", text: example }, (root) =>
    root.hasError ? undefined : freeNames(root),
  );
  if (!free?.every((name) => exported.has(name) || name === library)) return undefined;
  const names = free.filter((name) => exported.has(name)).sort();
  const imports = [
    names.length < free.length && `import ${library}`,
    names.length > 0 && `from ${library} import ${names.join(", ")}`,
  ];
  return [imports.filter(Boolean).join("\n"), example].filter(Boolean).join("\n\n");
}
