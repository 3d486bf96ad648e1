import type { RouteDraft, RouterRef } from "../../facts/routes/drafts.ts";
import { callOf, dottedName, unwrap } from "../../facts/syntax/expressions.ts";
import { plainString } from "../../facts/syntax/literals.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";

/** Stands for a table of routes, until a loop is seen that adds its rows to a router. */
export const ROUTE_TABLE: RouterRef = ".route table";

const METHOD = /^(?:"|http\.Method)(GET|POST|PUT|PATCH|DELETE)"?$|^strings\.ToUpper\("(\w+)"\)$/i;

function cellsOf(row: Syntax): Syntax[] {
  const literal = row.field("body") ?? row;
  return (
    callOf(row)?.args ??
    literal.children.map((cell) => unwrap((cell.type === "keyed_element" && cell.children[1]) || cell))
  );
}

/** The rows of a literal such as `Routes{…}` or `[]route{…}`, each with a path, a handler and perhaps a method. */
export function tableRoutes(root: Syntax): RouteDraft[] {
  const tables = root.find(/(?<=\b[rR]outes|\[\]\*?[rR]oute)\{/g).filter(({ type }) => type === "literal_value");
  return tables
    .flatMap(({ children }) => children.map(unwrap))
    .flatMap((row) => {
      const cells = cellsOf(row);
      const at = cells.findIndex((cell) => plainString(cell)?.startsWith("/"));
      const method = cells.map(({ text }) => METHOD.exec(text)).find(Boolean);
      const handler = cells.slice(at + 1).find((cell) => dottedName(cell) && !METHOD.test(cell.text));
      if (at < 0) return [];
      return {
        router: ROUTE_TABLE,
        line: row.line,
        method: (method?.[1] ?? method?.[2] ?? "ANY").toUpperCase(),
        path: [plainString(cells[at]) ?? null],
        handler: dottedName(handler),
      };
    });
}
