import type { Parameter, SymbolFact } from "../../facts/types.ts";

const TAG = /^@method +(static +)?(?:([^\s(]+) +)?(\w+)\(((?:[^()\n]|\([^()\n]*\))*)\)(?:: *\S+)? *(.*)/gm;

function parametersIn(list: string): Parameter[] {
  return Array.from(list.matchAll(/(\.{3})?\$(\w+)( *=)?/g), ([, rest, name = "", preset]) => ({
    name,
    optional: !!(rest ?? preset) || undefined,
    rest: rest ? "positional" : undefined,
  }));
}

/** The methods that a class answers through `__call`, and declares in its comment. */
export function magicMethods(owner: SymbolFact): SymbolFact[] {
  const { file, line, name: parent, namespace, doc = "", type } = owner;
  const tags = /^(class|interface)$/.test(type) ? doc.matchAll(TAG) : [];
  return Array.from(tags, ([, isStatic = "", returns, name = "", list = "", purpose]) => ({
    kind: "symbol",
    type: "method",
    file,
    line,
    endLine: line,
    name,
    parent,
    namespace,
    signature: `public ${isStatic && returns ? "static " : ""}function ${name}(${list})${returns ? `: ${returns}` : ""}`,
    parameters: parametersIn(list),
    returns,
    // Alone before the name, the word is the type that it returns.
    static: (!!isStatic && !!returns) || undefined,
    generatedBy: "@method",
    doc: purpose || undefined,
    public: owner.public,
  }));
}
