import { expect, it } from "vitest";
import { managedSections, wrapSection } from "../../src/markdown/markers.ts";
import { parseDoc } from "../../src/markdown/parse.ts";

const sectionsOf = (text: string, file = "README.md") => managedSections(parseDoc(file, text));
const BODY = "| A | B |\n| --- | --- |\n| `--top` | How many words\\_to show |\n\n- one";
const wrapped = wrapSection("README.md", { id: "usage", facts: "abc", body: BODY });

it("reads the markers of format 1, which users have stored", () => {
  const stored =
    "<!-- docvouch:start license facts=c2f5c1db prose=0a1b2c3d text=0023a96a -->\n\nMIT.\n\n<!-- docvouch:end license -->";
  expect(sectionsOf(stored)).toMatchObject([
    { id: "license", facts: "c2f5c1db", prose: "0a1b2c3d", body: "MIT.", edited: false },
  ]);
});

it.each(["README.md", "page.mdx"])("finds what it wrapped in %s", (file) => {
  const text = `# Title\n\n${wrapSection(file, { id: "usage", facts: "abc", body: BODY })}\n`;
  expect(sectionsOf(text, file)).toMatchObject([{ id: "usage", line: 3, facts: "abc", body: BODY, edited: false }]);
});

it("tells a formatter's changes from a person's", () => {
  const formatted = wrapped
    .replace("| --- | --- |", "|-------|------------|")
    .replace("- one", "* one")
    .replace("\\_", "_");
  expect(sectionsOf(formatted)).toMatchObject([{ edited: false }]);
  expect(sectionsOf(wrapped.replace("many", "few"))).toMatchObject([{ edited: true, facts: undefined }]);
});

it("takes an emptied section for one to write again", () => {
  expect(sectionsOf(wrapped.replace(BODY, ""))).toMatchObject([{ edited: false, facts: undefined }]);
});

it("ignores markers that a doc only quotes", () => {
  expect(sectionsOf("`<!-- docvouch:start a -->`\n\n```md\n<!-- docvouch:end b -->\n```\n")).toEqual([]);
});

it.each([
  ["text\n\n<!-- docvouch:start usage -->\n", /README\.md:3: .*never closed/],
  ["<!-- docvouch:end usage -->\n", /README\.md:1: .*no start marker/],
  [
    "<!-- docvouch:start api -->\n<!-- docvouch:start usage -->\n<!-- docvouch:end usage -->",
    /:1: .*"api" is never closed/,
  ],
  [`${wrapped}\n\n${wrapped}`, /:11: "usage" is in this file twice/],
])("names the line of a broken marker in %j", (text, message) => {
  expect(() => sectionsOf(text)).toThrow(message);
});
