import type { SymbolFact } from "../../facts/types.ts";
import { code } from "../../markdown/render.ts";
import { mentionsOf, placeOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { factChanges, withLine } from "../past/fact-changes.ts";

const IMPORTED = /(?<=\bimport \w{1,60}(?:, \{[^}\n]{0,200}\})? from ["'])[\w@./-]+(?=["'])/g;

/** Examples that import the default of a package whose entry now has only named exports. */
export async function staleDefaultImports(inquiry: Inquiry): Promise<Stale[]> {
  const { pages, now } = inquiry;
  const mayLose = withLine(
    ({ text, isRemoved, diff }) =>
      isRemoved &&
      text.startsWith("export default") &&
      !!diff.after &&
      !/\bdefault\b(?!:)|module\.exports|export =/.test(diff.after),
  );
  const stale: Stale[] = [];
  for await (const { step, change, before } of factChanges(inquiry, mayLose)) {
    const isDefaultOf =
      (entry: string) =>
      ({ file, defaultExport }: SymbolFact): boolean =>
        !!defaultExport && file === entry;
    for (const {
      name,
      entries: [entry = "", ...others],
    } of (await now.factsIn(before.of("symbol").map(({ file }) => file))).of("package")) {
      const old = others.length === 0 && before.of("symbol").find(isDefaultOf(entry));
      if (!name || !old || (await now.snapshot.read(entry))?.includes("export default")) continue;
      const message = `${code(name)} no longer has a default export.`;
      for (const mention of mentionsOf(pages, IMPORTED).filter(
        (each) => each.text === name && placeOf(each).form === "fence",
      ))
        stale.push({ ...mention, kind: "signature", step, message, evidence: change.cite(old) });
    }
  }
  return stale;
}
