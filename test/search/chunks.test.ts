import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chunkFile, MAX_CHUNK_LENGTH } from "../../src/search/chunks.ts";
import { openFiles } from "../support/shop.ts";

const filler = (word: string) => `${word} `.repeat(50).trim();

describe("chunkFile", () => {
  it("starts a chunk at each definition, with the comment above it", async () => {
    const definition = (name: string) =>
      `/** About ${name}. */\nexport function ${name}() {\n  // ${filler(name)}\n}\n`;
    const text = `${definition("first")}\n${definition("second")}`;
    const facts = await (await openFiles({ "a.js": text })).facts();
    expect(chunkFile("a.js", text, facts.of("symbol"))).toMatchObject([
      { line: 1, title: "first", text: definition("first").trim() },
      { line: 6, title: "second", text: definition("second").trim() },
    ]);
  });

  it("starts a chunk at each heading, but not at a comment in a code block", () => {
    const text = `# Tool\n${filler("intro")}\n## Use\n\`\`\`sh\n# not a heading\n\`\`\`\n${filler("usage")}\n### Flags\nSome.`;
    expect(chunkFile("README.md", text).map(({ line, title }) => [line, title])).toEqual([
      [1, "Tool"],
      [3, "Use"],
      [8, "Use Flags"],
    ]);
  });

  it("follows underlined headings", () => {
    const text = `Install\n=======\n${filler("first")}\n\nUsage\n-----\n${filler("second")}`;
    expect(chunkFile("guide.rst", text).map(({ title }) => title)).toEqual(["Install", "Usage"]);
  });

  it("hides secrets, and keeps the numbers of the lines after them", () => {
    const key = `-----BEGIN RSA PRIVATE KEY-----\n${`${"QUJD".repeat(16)}\n`.repeat(30)}-----END RSA PRIVATE KEY-----`;
    const chunks = chunkFile("a.md", `${key}\n${filler("note")}.\n${filler("more")}\n# After\nghp_${"a1".repeat(18)}`);
    expect(JSON.stringify(chunks)).not.toMatch(/QUJD|ghp_/);
    expect(chunks.at(-1)).toMatchObject({ line: 35, title: "After" });
  });

  it("loses no text, fits the window and knows each chunk's line, for any file", () => {
    const line = fc.oneof(fc.constantFrom("", "# Title", "```", "===", "x".repeat(2500)), fc.lorem({ maxCount: 60 }));
    const property = fc.property(fc.constantFrom("a.md", "a.js"), fc.array(line, { maxLength: 40 }), (file, lines) => {
      const chunks = chunkFile(file, lines.join("\n"));
      const marks = (texts: string[]) => texts.join("").replace(/\s/g, "");
      expect(marks(chunks.map(({ text }) => text))).toBe(marks(lines));
      for (const chunk of chunks) {
        expect(chunk.text.length).toBeLessThanOrEqual(MAX_CHUNK_LENGTH);
        expect(lines[chunk.line - 1]).toContain(chunk.text.split("\n")[0]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
