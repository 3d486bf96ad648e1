import fc from "fast-check";
import { expect, it } from "vitest";
import { parseMarkdown } from "../../src/markdown/parse.ts";

const LINES = [
  ...["", "", "", "", "# Title", "## [a] and ![b] and [^n]", "#no", "text [a], [B][], [c][a] and [^n]", "[ẞ]"],
  ...["```", "~~~", "---", "+++", "===", "<!--", "-->", "<pre>", "</pre>", "<div>", "    code", "  more"],
  ...["- item", "1. item", "> quote", "> [b]: /b", "[a]: /a", "[ss]: /s", "[^n]: note", "| a | b |", "| - | - |"],
  "www.example.com",
];
const doc = fc
  .tuple(fc.array(fc.constantFrom(...LINES), { maxLength: 40, size: "max" }), fc.constantFrom("\n", "\n\n", "\r\n"))
  .map(([lines, ending]) => lines.join(ending));

it("gives the tree of one parse, also for a doc that is parsed after another", () => {
  fc.assert(
    fc.property(doc, doc, (first, added) => {
      const before = parseMarkdown(first, { longest: 0 });
      expect(before).toEqual(parseMarkdown(first));
      const edited = `${added}\n\n${first}`;
      expect(parseMarkdown(edited, { longest: 0, before })).toEqual(parseMarkdown(edited));
    }),
    { seed: 1, numRuns: 300 },
  );
});
