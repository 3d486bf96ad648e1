import fc from "fast-check";
import { expect, test } from "vitest";
import { hunksBetween, linesOf, Placer } from "../../../src/jobs/github/review/hunks.ts";
import { spliceText } from "../../../src/repo/encoding.ts";

function carry(before: string, after: string, other: string) {
  const placer = new Placer(linesOf(before), other);
  const splices = hunksBetween(linesOf(before), linesOf(after)).flatMap((hunk) => placer.place(hunk) ?? []);
  return spliceText(other, splices);
}

test.each([
  ["moved lines", "a\nb\n", "a\nB\n", "x\ny\na\nb\n", "x\ny\na\nB\n"],
  ["lines that differ there", "a\nb\n", "a\nB\n", "a\nc\n", "a\nc\n"],
  ["one of two adjacent corrections", "a 1\nb 1\n", "a 2\nb 2\n", "a 3\nb 1\n", "a 3\nb 2\n"],
  ["no half of a rewrapped paragraph", "a b\nc d\n", "a\nb c d\n", "a b\nc e\n", "a b\nc e\n"],
  ["an insertion that is there already", "a\n\nz\n", "a\n\nnew\n\nz\n", "new\n\na\n\nz\n", "new\n\na\n\nz\n"],
  ["no insertion that only blank lines anchor", "a\n\nb\n", "a\n\nnew\n\nb\n", "x\n\ny\n", "x\n\ny\n"],
  ["a move", "a\nb\nc\nz\n", "z\na\nb\nc\n", "a\nb\nc\nz\nmore\n", "z\na\nb\nc\nmore\n"],
  ["no final newline", "a\nb\n", "a\nB\n", "a\nb", "a\nB"],
  ["an addition after no final newline", "a\n", "a\nb\n", "a", "a\nb"],
])("carries a change over: %s", (_, before, after, other, expected) => {
  expect(carry(before, after, other)).toBe(expected);
});

test("a change carries over whole to the same text, once, and never costs another text its own lines", () => {
  const textOf = (numbers) => numbers.map((number) => `line${number}\n`).join("");
  const version = fc.shuffledSubarray([...Array(12).keys()], { minLength: 1 }).map(textOf);
  const property = fc.property(version, version, version, (before, after, other) => {
    expect(carry(before, after, before)).toBe(after);
    expect(carry(before, after, after)).toBe(after);
    const own = linesOf(other).filter((line) => !linesOf(before).includes(line));
    expect(linesOf(carry(before, after, other))).toEqual(expect.arrayContaining(own));
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});
