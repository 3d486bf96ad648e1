import type { SymbolFact } from "../../facts/types.ts";
import { code } from "../../markdown/render.ts";
import { keyOf } from "../code/words.ts";
import { type Mention, mentionsOf } from "../docs/page.ts";
import { calleeOf } from "../docs/receivers.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { type Scope, type Scoped, staleInScopes } from "../trace/scopes.ts";

const MEMBER = /(?<=[.:#])(?<=\b[A-Z]\w{2,60}(?:\.|::|#))[A-Za-z_]\w*/g;
const KEYWORD = /(?<=[(,\s])[a-z_]\w*(?==[^=])/g;

const INHERITS = /\b(extends|implements)\b|^class \w+(\[.*\])?\((?!(object)?\))/;

/** Members and keyword arguments that their own class or function has lost, though the word lives on. */
export function staleMembers(inquiry: Inquiry): Promise<Stale[]> {
  const wasRemoved = ({ text }: Mention): boolean => inquiry.timeline.hasRemoved(keyOf(text));
  const members = mentionsOf(inquiry.pages, MEMBER)
    .filter(wasRemoved)
    .map((mention): Scoped => {
      const owner =
        /(\w+)\W+$/.exec(mention.page.text.slice(Math.max(0, mention.start - 64), mention.start))?.[1] ?? "";
      return { mention, scope: membersOf(owner) };
    });
  const keywords = mentionsOf(inquiry.pages, KEYWORD)
    .filter(wasRemoved)
    .flatMap((mention): Scoped[] => {
      const callee = calleeOf(mention)?.split(".").at(-1);
      return callee ? [{ mention, scope: parametersOf(callee) }] : [];
    });
  return staleInScopes(inquiry, [...members, ...keywords]);
}

function membersOf(owner: string): Scope {
  return {
    kind: "symbol",
    label: `a member of ${code(owner)}`,
    owner,
    namesIn(facts) {
      const types = facts.of("symbol").filter(({ name, type }) => name === owner && /class|enum|interface/.test(type));
      // Python and JavaScript assign members anywhere, and Go and Rust take them from embedded types and traits.
      const isClosed = ({ file, type, signature }: SymbolFact): boolean =>
        !INHERITS.test(signature) && (type === "enum" || /\.(java|tsx?)$/.test(file));
      return types.length > 0 && types.every(isClosed)
        ? facts.of("symbol").filter(({ parent }) => parent === owner)
        : undefined;
    },
  };
}

function parametersOf(callee: string): Scope {
  const isCallee = ({ name, parent, file, type }: SymbolFact): boolean =>
    file.endsWith(".py") &&
    /function|method/.test(type) &&
    (name === callee || (name === "__init__" && parent === callee));
  return {
    kind: "symbol",
    label: `a parameter of ${code(callee)}`,
    owner: callee,
    namesIn(facts) {
      const functions = facts.of("symbol").filter(isCallee);
      if (functions.length === 0 || functions.some(({ signature }) => signature.includes("**"))) return undefined;
      return functions.flatMap(({ file, line, parameters }) => parameters.map(({ name }) => ({ file, line, name })));
    },
  };
}
