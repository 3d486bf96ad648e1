import { expect, test } from "vitest";
import { docvouch } from "../support/cli.ts";
import { createRepository } from "../support/repository.ts";
import { TALLY, update } from "../support/update.ts";

async function check(files, ...flags: string[]) {
  const { stdout, status } = await docvouch(createRepository(files).root, ["check", "--json", ...flags]);
  return { status, ...JSON.parse(stdout) };
}

const WRONG = {
  ...TALLY,
  "README.md":
    "# tally\n\n[Gone](docs/gone.md), [here](#tally), [lost](#lost).\n\n```sh\ntally --top 3 --never-was a.txt\n```\n",
  "CHANGELOG.md": "[Gone](docs/gone.md)\n",
};

test("the audit reports what was never right, which a plain check leaves alone", async () => {
  expect(await check(WRONG)).toMatchObject({ status: 0, findings: [] });
  const { status, findings, unmentioned } = await check(WRONG, "--audit");
  expect(status).toBe(1);
  expect(findings.map(({ text }) => text)).toEqual([
    expect.stringContaining("docs/gone.md"),
    expect.stringContaining("lost"),
    "--never-was",
  ]);
  expect(unmentioned.map(({ name }) => name)).not.toContain("--top");
});

test("coverage names each doc that was left out, with the reason", async () => {
  const { coverage } = await check(WRONG);
  expect(coverage.checked.map(({ file }) => file)).toContain("README.md");
  expect(coverage.leftOut).toEqual([expect.objectContaining({ file: "CHANGELOG.md", reason: "record-of-the-past" })]);
});

test("with no doc read, it does not say that nothing is stale", async () => {
  const { stdout } = await docvouch(createRepository({ "a.js": "" }).root, ["check"]);
  expect(stdout).toMatch(/^No doc was checked/);
});

test("a marked block follows its source, and stays as it is when the source goes", async () => {
  const doc = (code: string) =>
    `# Tool\n\nUse it so.\n\n<!-- docvouch:snippet a.js#greet -->\n\n\`\`\`js\n${code}\n\`\`\`\n`;
  const source = 'export function greet() {\n  return "hi";\n}';
  const repository = createRepository({ "a.js": `const other = 1;\n${source}\n`, "README.md": doc("old") });
  await update(repository.root);
  expect(repository.read("README.md")).toBe(doc(source));

  repository.commit({ "a.js": "const other = 1;\n" });
  const { findings } = await update(repository.root);
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining("no symbol or region")]);
  expect(repository.read("README.md")).toBe(doc(source));
});

test("a page with front matter may link as the folder that a generator makes of it", async () => {
  const page = "---\ntitle: A\n---\n\n![Here](../a.svg) and ![gone](../b.svg).\n";
  const { findings } = await check({ "pages/one.md": page, "pages/a.svg": "<svg/>" }, "--audit");
  expect(findings.map(({ text }) => text)).toEqual(["../b.svg"]);
});

test("a page that includes only source code still has its anchors checked", async () => {
  const page = (file: string) => `# A\n\nSee [this](#lost).\n\n--8<-- "${file}"\n`;
  const files = {
    "mkdocs.yml": "site_name: A\n",
    "a.py": "x = 1\n",
    "part.md": "## Lost\n",
    "docs/code.md": page("a.py"),
    "docs/prose.md": page("part.md"),
  };
  expect((await check(files, "--audit")).findings.map(({ file }) => file)).toEqual(["docs/code.md"]);
});
