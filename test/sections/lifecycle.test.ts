import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { createRepository, scratchFolder, writeFiles } from "../support/repository.ts";
import { SAVED_FORMS } from "../support/saved-forms.ts";
import { headingsOf, readmeFor, sectionOf, TALLY, update } from "../support/update.ts";

async function documented() {
  const repository = createRepository(TALLY);
  await update(repository.root);
  repository.commit();
  return repository;
}

const renamed = (from: string, to: string) => ({ "src/cli.js": TALLY["src/cli.js"].replace(from, to) });

it.each([undefined, "", "\n", "# tally", "# tally\n\n[![CI](https://example.com/a.svg)](https://example.com)\n"])(
  "writes a whole README in place of %j, once",
  async (readme) => {
    const repository = createRepository(readme === undefined ? TALLY : { ...TALLY, "README.md": readme });
    await update(repository.root);
    const text = repository.read("README.md");
    const sections = ["Requirements", "Installation", "Usage", "Configuration", "API", "Documentation", "License"];
    expect(headingsOf(text)).toEqual(["# tally", ...sections.map((name) => `## ${name}`)]);
    expect(text.startsWith(readme?.trim() ?? "")).toBe(true);
    expect(await update(repository.root)).toMatchObject({ files: [], findings: [] });
  },
);

it("leaves a real README alone unless asked", async () => {
  expect(await readmeFor({ ...TALLY, "README.md": "# tally\n\nMy words.\n" })).toBe("# tally\n\nMy words.\n");
});

it("rewrites only the section that rests on a changed fact, and cites the line", async () => {
  const repository = await documented();
  const before = repository.read("README.md");
  repository.write(renamed("--json", "--as-json"));
  const { edits } = await update(repository.root);
  expect(edits).toMatchObject([{ summary: expect.stringMatching(/Usage.*adds --as-json; drops --json/) }]);
  expect(edits[0].evidence).toContainEqual({ file: "src/cli.js", line: 13 });
  const withoutUsage = (text: string) => text.replace(/<!-- docvouch:start usage[\s\S]*end usage -->/, "");
  expect(withoutUsage(repository.read("README.md"))).toBe(withoutUsage(before));
});

it("changes nothing when code only moves, or the clone has another address", async () => {
  const repository = createRepository(TALLY);
  await update(repository.root, { repositoryUrl: "https://github.com/acme/tally" });
  repository.write(renamed("program\n", "\n\n// Moved.\n\nprogram\n"));
  expect((await update(repository.root, { repositoryUrl: "https://github.com/fork/tally" })).files).toEqual([]);
});

it("never overwrites a section that a person edited, until they empty it", async () => {
  const repository = await documented();
  const edited = repository.read("README.md").replace("Node.js 20 or later.", "A recent Node.");
  repository.commit({ "README.md": edited, "package.json": TALLY["package.json"].replace(">=20", ">=22") });
  expect((await update(repository.root)).skips).toMatchObject([{ reason: "hand-written" }]);
  expect(repository.read("README.md")).toBe(edited);
  repository.write({ "README.md": edited.replace("A recent Node.", "") });
  await update(repository.root);
  expect(sectionOf(repository.read("README.md"), "requirements")).toContain("22");
});

it("removes a section whose evidence is gone, with its heading", async () => {
  const repository = await documented();
  const files = { ...TALLY, ...renamed('process.env.TALLY_ENCODING ?? "utf8"', '"utf8"') };
  repository.write(files);
  await update(repository.root);
  expect(repository.read("README.md")).toBe(await readmeFor(files));
});

it("keeps every section while the manifest is broken", async () => {
  const repository = await documented();
  repository.write({ "package.json": "{" });
  const { files, skips } = await update(repository.root);
  expect(files).toEqual([]);
  expect(skips.map(({ message }) => message).join()).toMatch(/package\.json:1/);
});

it("fills markers that a user placed, in any doc, and refuses a misspelt one", async () => {
  const page = (id: string) =>
    `# Page\n\n### Flags\n\n<!-- docvouch:start ${id} -->\n<!-- docvouch:end ${id} -->\n\nMore.\n`;
  const repository = createRepository({ ...TALLY, "docs/page.md": page("usage") });
  await update(repository.root);
  expect(repository.read("docs/page.md")).toMatch(
    /^# Page\n\n### Flags\n\n<!--[\s\S]*--ignore-case[\s\S]*-->\n\nMore\.\n$/,
  );
  repository.write({ "docs/page.md": page("useage") });
  await expect(update(repository.root)).rejects.toThrow(/docs\/page\.md:5: "useage" is not a section/);
});

it.each(Object.entries(SAVED_FORMS))(
  "gives a readme.md saved as %s the same sections, in its own form",
  async (_, save) => {
    const text = "# tally\n\nCafé words.\n\n## License\n\nMIT";
    const clean = await readmeFor({ ...TALLY, "README.md": text }, { sections: ["usage", "api"] });
    const repository = createRepository({ ...TALLY, "readme.md": save(text) });
    await update(repository.root, { sections: ["usage", "api"] });
    expect(repository.bytes("readme.md")).toEqual(save(clean));
    expect((await update(repository.root)).files).toEqual([]);
  },
);

it("writes no second README beside one in another format, and none through a symlink", async () => {
  const restructured = writeFiles(scratchFolder(), { ...TALLY, "README.rst": "tally\n=====\n" });
  const linked = writeFiles(scratchFolder(), TALLY);
  symlinkSync(join(scratchFolder(), "outside.md"), join(linked, "README.md"));
  for (const root of [restructured, linked]) {
    expect(await update(root, { sections: ["usage"] })).toMatchObject({
      files: [],
      skips: expect.arrayContaining([expect.objectContaining({ reason: "unsupported" })]),
    });
  }
});

it("writes no README that would be only a title, and says why", async () => {
  const root = writeFiles(scratchFolder(), { "notes.txt": "Hello" });
  expect((await update(root)).skips).toMatchObject([{ reason: "no-evidence" }]);
  expect(existsSync(join(root, "README.md"))).toBe(false);
});

it("does not write into a fence that is never closed", async () => {
  const { root } = createRepository({ ...TALLY, "README.md": "# tally\n\nText.\n\n```sh\ntally\n" });
  expect(await update(root, { sections: ["license"] })).toMatchObject({ files: [], skips: [{ reason: "invalid" }] });
});
