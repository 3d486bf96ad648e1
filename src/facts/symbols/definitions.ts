import type { Outline } from "../drafts.ts";
import { docAbove, isLegalNotice } from "../syntax/comments.ts";
import type { Syntax } from "../syntax/tree.ts";
import type { SymbolFact } from "../types.ts";
import { headOf, symbolFacts } from "./symbol.ts";

// Definitions in C#, C, C++, Ruby, PHP, Bash and PowerShell.

const TYPES: [RegExp, SymbolFact["type"]][] = [
  [/^((class|struct|record|trait)_(declaration|specifier)|class|module|class_statement)$/, "class"],
  [/^interface_declaration$/, "interface"],
  [/^enum_(declaration|specifier)$/, "enum"],
  [/^(function_(definition|statement)|(singleton_)?method|(method|constructor)_declaration)$/, "function"],
  [/^property_declaration$/, "field"],
];
const CONTAINER =
  /namespace|^(declaration_list|body_statement|field_declaration_list|template_declaration|linkage_specification|preproc_(if|ifdef|else)|type_definition|singleton_class|statement_list|compound_statement)$/;

/** In C the name and parameters sit inside a declarator, behind any pointers. */
function functionDeclarator(node: Syntax): Syntax | undefined {
  if (node.file.language !== "cpp") return undefined;
  const inner = node.type === "reference_declarator" ? node.children[0] : node.field("declarator");
  return inner && (inner.type === "function_declarator" ? inner : functionDeclarator(inner));
}

/** `section` is the access that a `private` or `public:` line above has set. */
function isPublic(node: Syntax, head: string, section: string | undefined, owner?: SymbolFact): boolean {
  if (owner?.public === false) return false;
  if (node.file.language === "c-sharp") return owner?.type === "interface" || /\bpublic\b/.test(head);
  if (node.file.language === "cpp" && !owner) return !/^static\b/.test(head);
  return (section ?? "public") === "public" && !/\b(private|protected) /.test(head);
}

/** The comment above a template, or above the first statement of a body, lies outside the node that holds it. */
function docOf(node: Syntax): string | undefined {
  const { parent } = node;
  const wrapped = /^(template_declaration|type_definition)$/.test(parent?.type ?? "");
  const doc = docAbove(node) ?? (parent && (wrapped || parent.start === node.start) ? docAbove(parent) : undefined);
  return doc && !isLegalNotice(doc) ? doc : undefined;
}

function definition(node: Syntax, section: string | undefined, owner?: SymbolFact): SymbolFact[] {
  const declarator = functionDeclarator(node);
  const type = declarator ? "function" : TYPES.find(([pattern]) => pattern.test(node.type))?.[1];
  const body = node.field("body") ?? node.child("script_block", "accessor_list", "arrow_expression_clause");
  if (!type || (node.type.endsWith("_specifier") && !body)) return [];
  const named = declarator?.field("declarator") ?? node.field("name") ?? node.child("function_name", "simple_name");
  const path = named?.text.split("::") ?? [];
  const parent = path.at(-2) ?? owner?.name;
  const head =
    node.file.language === "ruby"
      ? node.file.text.slice(node.start, (node.field("parameters") ?? node.field("superclass") ?? named)?.end)
      : headOf(node, body);
  const own = symbolFacts({
    node,
    name: path.at(-1),
    parent,
    type: type === "function" && parent ? "method" : type,
    signature: head,
    callable: type === "function" && !declarator ? node : undefined,
    doc: docOf(node),
    public: isPublic(node, head, section, owner),
  });
  const holdsMembers = body && type !== "function" && type !== "field";
  return [
    ...own,
    ...(holdsMembers ? symbolsIn(body, own[0], node.type === "class_specifier" ? "private" : undefined) : []),
  ];
}

function symbolsIn(container: Syntax, owner?: SymbolFact, access?: string): SymbolFact[] {
  let section = access;
  return container.children.flatMap((node) => {
    if (/^(access_specifier|identifier)$/.test(node.type) && /^(public|private|protected)$/.test(node.text)) {
      section = node.text;
    }
    return CONTAINER.test(node.type) ? symbolsIn(node, owner, section) : definition(node, section, owner);
  });
}

export function outline(root: Syntax): Outline {
  return { symbols: symbolsIn(root), imports: [] };
}
