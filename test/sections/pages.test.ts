import { expect, it } from "vitest";
import { localLinks } from "../../src/markdown/links.ts";
import { parseDoc } from "../../src/markdown/parse.ts";
import { createRepository } from "../support/repository.ts";
import { sectionOf, TALLY, update } from "../support/update.ts";

const member = (name: string) => ({
  [`packages/${name}/package.json`]: JSON.stringify({
    name: `@acme/${name}`,
    description: `The ${name} part.`,
    main: "index.js",
  }),
  [`packages/${name}/index.js`]: `/** Starts it. */\nexport function ${name}Start() { return process.env.${name.toUpperCase()}_URL; }\n`,
});
const MONOREPO = {
  "package.json": '{"name": "root", "private": true, "workspaces": ["packages/*"]}',
  "pnpm-lock.yaml": "",
  ...member("core"),
  ...member("web"),
};

it("keeps reference pages that link only among themselves", async () => {
  const repository = createRepository({
    ...TALLY,
    "README.md": "Mine.\n",
    ".github/docvouch.yml": "pages: [api, cli, architecture]\n",
  });
  const pages = (await update(repository.root)).files.map(({ file }) => file);
  expect(pages.toSorted()).toEqual(["docs/api/count.md", "docs/api/index.md", "docs/cli.md"]);
  expect(pages.flatMap((page) => localLinks(parseDoc(page, repository.read(page)))).map(({ path }) => path)).toEqual([
    "docs/api/count.md",
  ]);
  expect(repository.read("docs/api/count.md")).toContain("function mostFrequent(counts, size = 10)");
  expect(repository.read("docs/cli.md")).toMatch(/^# Command-line reference\n[\s\S]*--ignore-case/);
  expect((await update(repository.root)).files).toEqual([]);

  repository.commit({ "package.json": TALLY["package.json"].replace("./src/count.js", "./src/format.js") });
  await update(repository.root);
  expect(repository.read("docs/api/index.md")).toContain("(format.md)");
  expect(repository.read("docs/api/count.md")).not.toContain("mostFrequent");
});

it("gives each package a README from its own facts", async () => {
  const repository = createRepository({ ...MONOREPO, ".github/docvouch.yml": "packages: packages/*\n" });
  await update(repository.root);
  const core = repository.read("packages/core/README.md");
  expect(core).toMatch(/pnpm install[\s\S]*CORE_URL[\s\S]*\[`coreStart\(\)`\]\(index\.js\)/);
  expect(core).not.toMatch(/web/i);
  expect(sectionOf(repository.read("README.md"), "architecture")).toContain("[`@acme/web`](packages/web)");
  expect((await update(repository.root)).files).toEqual([]);
});

it("touches only the package that it was run in", async () => {
  const { root } = createRepository(MONOREPO);
  expect((await update(root, { folder: "packages/web" })).files).toMatchObject([{ file: "packages/web/README.md" }]);
});
