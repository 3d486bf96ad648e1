import { docAbove, isLegalNotice } from "../syntax/comments.ts";
import type { Syntax } from "../syntax/tree.ts";
import type { SymbolFact } from "../types.ts";
import { type Declaration, symbolFacts } from "./symbol.ts";

/** Where a node stands. */
export interface Surroundings {
  owner?: SymbolFact;
  namespace?: string;
  /** What a `private` or `public:` line above has set. */
  access?: string;
  /** Inside a block whose members belong to the type itself. */
  static?: boolean;
}

/** A declaration, and the block that holds its members. */
export type Definition = Omit<Declaration, "parent" | "namespace"> & {
  members?: Syntax;
  access?: string;
  /** Set where the type around it only qualifies its name. */
  qualifier?: string;
};

/** How the declarations of a language nest. */
export interface DefinitionRules {
  /** For a node that only groups declarations, or that changes what follows it: the block to read, and the change. */
  scope?(node: Syntax, around: Surroundings): (Surroundings & { block?: Syntax }) | undefined;
  define(node: Syntax, around: Surroundings): Definition[];
}

/** The comment above a declaration. That of a block's first statement lies outside the block. */
export function docOf(node: Syntax): string | undefined {
  const doc = docAbove(node) ?? (node.parent?.start === node.start ? docAbove(node.parent) : undefined);
  return doc && !isLegalNotice(doc) ? doc : undefined;
}

/** The symbols that a block declares, at any depth. */
export function definitionsIn(block: Syntax, rules: DefinitionRules, outer: Surroundings = {}): SymbolFact[] {
  let around = outer;
  return block.children.flatMap((node) => {
    const scope = rules.scope?.(node, around);
    if (scope?.block) return definitionsIn(scope.block, rules, { ...around, ...scope });
    around = { ...around, ...scope };
    const { owner, namespace } = around;
    return rules.define(node, around).flatMap(({ members, access, type, qualifier, ...declaration }) => {
      const own = symbolFacts({
        doc: docOf(node),
        ...declaration,
        type: type === "function" && owner ? "method" : type,
        parent: qualifier ? undefined : owner?.name,
        namespace: qualifier ?? namespace,
        public: declaration.public && (!!qualifier || (owner?.public ?? true)),
      });
      return members && own[0]
        ? [...own, ...definitionsIn(members, rules, { owner: own[0], namespace: own[0].namespace, access })]
        : own;
    });
  });
}
