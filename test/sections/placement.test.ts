import fc from "fast-check";
import { expect, it } from "vitest";
import { spliceText } from "../../src/repo/encoding.ts";
import { testContext } from "../support/context.ts";
import { scratchFolder, writeFiles } from "../support/repository.ts";
import { headingsOf, readmeFor, TALLY, update } from "../support/update.ts";

const readme = (headings: string[]) =>
  `# tally\n\nIntro.\n\n${headings.map((name) => `## ${name}\n\nText.\n`).join("\n")}`;
const add = (text: string, ...sections: string[]) => readmeFor({ ...TALLY, "README.md": text }, { sections });

it.each([
  [["Features", "Usage", "FAQ"], ["installation"], ["Features", "Installation", "Usage", "FAQ"]],
  [
    ["Install", "Tips", "License"],
    ["usage", "api"],
    ["Install", "Usage", "Tips", "API", "License"],
  ],
  [
    ["Tips", "Credits"],
    ["license", "requirements"],
    ["Requirements", "Tips", "Credits", "License"],
  ],
])("among %j puts %j where a reader expects", async (before, sections, after) => {
  expect(headingsOf(await add(readme(before), ...sections))?.slice(1)).toEqual(after.map((name) => `## ${name}`));
});

it.each([
  "## Install",
  "## 📦 Installing",
  "## Start\n\n### Set-up",
  "Installation\n---",
  "<h2>How to install</h2>",
  "## 1. **INSTALL**",
])("adds no second Installation beside %j", async (heading) => {
  const text = `# tally\n\nIntro.\n\n${heading}\n\nRun the installer.\n`;
  expect(await add(text, "installation")).toBe(text);
});

it("fills a heading that has nothing under it", async () => {
  expect(await add("# tally\n\nIntro.\n\n## Install\n\n## Tips\n\nText.\n", "installation")).toMatch(
    /## Install\n\n<!-- docvouch:start installation/,
  );
});

it("takes the doc's own heading level, and keeps link definitions last", async () => {
  const text = await add("# tally\n\nSee [a].\n\n### Tips\n\nText.\n\n[a]: https://example.com\n", "license");
  expect(text).toMatch(/Text\.\n\n### License\n[\s\S]*-->\n\n\[a\]: https:\/\/example\.com\n$/);
});

it("only ever inserts, and only once, whatever the doc holds", async () => {
  const block = fc.constantFrom(
    ...[
      "## Usage",
      "## Notes",
      "### Deep",
      "Setext\n---",
      "text  ",
      "* a\n  * b",
      "> [!NOTE]\n> a",
      "| a |\n|---|\n| b |",
    ],
    ...[
      "```md\n## License\n```",
      "<details>\n<summary>a</summary>\n\nb\n\n</details>",
      "    code",
      "[a]: https://example.com",
    ],
  );
  const context = testContext();
  const doc = fc.tuple(fc.array(block, { maxLength: 7 }), fc.constantFrom("\n\n", "\n\n\n"), fc.constantFrom("", "\n"));
  await fc.assert(
    fc.asyncProperty(doc, async ([blocks, gap, ending]) => {
      const text = ["Intro.", ...blocks].join(gap) + ending;
      const root = writeFiles(scratchFolder(), { "package.json": TALLY["package.json"], "README.md": text });
      const request = { sections: ["installation", "license"] };
      const { edits, files } = await update(root, request, context);
      expect(edits.map(({ start, end }) => end - start)).toEqual([0, 0]);
      expect(files[0].after.toString()).toBe(spliceText(text, edits));
      expect((await update(root, request, context)).files).toEqual([]);
    }),
    { seed: 4, numRuns: 40 },
  );
});
