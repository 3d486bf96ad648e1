import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { decode, spliceBytes, spliceText } from "../../src/repo/encoding.ts";
import { SAVED_FORMS } from "../support/saved-forms.ts";

const words = fc.array(fc.constantFrom("a", "word ", "é", "ü", "\n", "\n\n", "# ", "`"), { maxLength: 30 });
const text = words.map((parts) => `Title line\n${parts.join("")}`);

describe.each(Object.entries(SAVED_FORMS))("a file saved as %s", (_, save) => {
  it("decodes to the clean text", () => {
    fc.assert(
      fc.property(text, (clean) => void expect(decode(save(clean))).toBe(clean)),
      { seed: 1 },
    );
  });

  it("is spliced as the clean text is, and keeps its form", () => {
    const splice = fc.record({ from: fc.nat(60), length: fc.nat(10), added: words });
    fc.assert(
      fc.property(text, splice, (clean, { from, length, added }) => {
        const start = Math.min(from, clean.length);
        const splices = [{ start, end: Math.min(start + length, clean.length), text: added.join("") }];
        const saved = save(`é${clean}`);
        expect(spliceBytes(saved, splices)).toEqual(save(spliceText(`é${clean}`, splices)));
      }),
      { seed: 2 },
    );
  });
});

it("leaves mixed line endings outside the edit as they are", () => {
  const after = spliceBytes(Buffer.from("a\r\nb\nc\r\nd"), [{ start: 4, end: 5, text: "x\ny" }]);
  expect(after.toString()).toBe("a\r\nb\nx\r\ny\r\nd");
});

it("spells what Latin-1 cannot hold as character references", () => {
  const after = spliceBytes(iconv.encode("café\n", "latin1"), [{ start: 5, end: 5, text: "é→" }]);
  expect(iconv.decode(after, "latin1")).toBe("café\né&#8594;");
});

it.each([iconv.encode("文档工具\n", "gbk"), Buffer.concat([Buffer.from("café"), Buffer.from([0x92, 10])])])(
  "adds only ASCII to a file whose code page is in doubt",
  (bytes) => {
    expect(spliceBytes(bytes, [{ start: 0, end: 0, text: "é" }])).toEqual(
      Buffer.concat([Buffer.from("&#233;"), bytes]),
    );
  },
);

it("refuses edits that overlap", () => {
  const splices = [0, 1].map((start) => ({ start, end: start + 2, text: "" }));
  expect(() => spliceText("abcd", splices)).toThrow(/overlap/);
});

it("takes a binary file for no text", () => {
  expect(decode(Buffer.from([0x89, 0x50, 0, 0, 0, 0x0d, 1, 2, 3, 4, 5, 6]))).toBeUndefined();
});
