import { expect, test } from "vitest";
import { wrapSection } from "../../src/markdown/markers.ts";
import { docvouch } from "../support/cli.ts";
import { createRepository, git, scratchFolder, writeFiles } from "../support/repository.ts";

function renamed(readme = "Call `loadConfig`.\n") {
  const source = (name: string) => `export function ${name}(path) {\n  return read(path);\n}\n`;
  const repository = createRepository({ "index.js": source("loadConfig"), "README.md": readme });
  repository.commit({ "index.js": source("readConfig") });
  return repository;
}

test("reports a stale line with its fix and its evidence, and writes nothing", async () => {
  const repository = renamed();
  const { status, stdout } = await docvouch(scratchFolder(), ["check", repository.root], {
    DOCVOUCH_MODEL: "missing.gguf",
  });
  expect(status).toBe(1);
  expect(stdout).toContain(
    "README.md:1  symbol  `loadConfig` is now `readConfig`.\n  fix: loadConfig -> readConfig\n  see: index.js:1",
  );
  expect(repository.git("status", "--porcelain", "--ignored")).toBe("");
});

test("limits itself to what changed since --base", async () => {
  const { root } = renamed();
  expect(await docvouch(root, ["check", "--base", "HEAD"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Found nothing stale\.\nChecked .*\n$/),
  });
  const { stdout } = await docvouch(root, ["check", "--base", "HEAD~", "--json"], { GITHUB_ACTIONS: "true" });
  expect(JSON.parse(stdout).findings).toEqual([
    {
      file: "README.md",
      line: 1,
      kind: "symbol",
      rule: "name",
      text: "loadConfig",
      replacement: "readConfig",
      message: "`loadConfig` is now `readConfig`.",
      evidence: { file: "index.js", line: 1 },
    },
  ]);
});

test("prints SARIF, and annotations in Actions", async () => {
  const { root } = renamed();
  const [run] = JSON.parse((await docvouch(root, ["check", "--sarif"])).stdout).runs;
  const physicalLocation = { artifactLocation: { uri: "README.md" }, region: { startLine: 1 } };
  expect(run.results).toMatchObject([{ ruleId: "symbol", locations: [{ physicalLocation }] }]);
  expect(run.tool.driver.rules.map(({ id }) => id)).toContain("symbol");
  expect((await docvouch(root, ["check"], { GITHUB_ACTIONS: "true" })).stdout).toMatch(
    /^::warning .*file=README.md,line=1/m,
  );
});

test("reports a managed section that is out of date, without a fix", async () => {
  const { root } = renamed(wrapSection("README.md", { id: "api", facts: "0", body: "Call `loadConfig`." }));
  const [finding] = JSON.parse((await docvouch(root, ["check", "--json"])).stdout).findings;
  expect(finding.message).toMatch(/run docvouch update$/);
  expect(finding).not.toHaveProperty("replacement");
});

test("lets the hook pass on a repository's first commit", async () => {
  const folder = writeFiles(scratchFolder(), { "README.md": "Hello.\n" });
  git(folder, "init", "--quiet");
  expect((await docvouch(folder, ["check", "--base", "HEAD"])).status).toBe(0);
});

test.each([
  [["--base", "nowhere"], 'There is no commit "nowhere"'],
  [["--json", "--sarif"], "cannot be used with"],
  [["missing"], "is not a folder"],
])("exits with 2 on %j", async (args, message) => {
  expect(await docvouch(renamed().root, ["check", ...args])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test.each([
  [{ ".github/docvouch.yml": "docs: [doc/]\n" }, 'No doc matches "docs"'],
  [{ "docvouch.yml": "silence: [loadConfig]\n" }, "docvouch.yml is not read. Settings go in .github/docvouch.yml"],
  [{ "guide.md": "<!-- docvouch:start api facts=0 text=0 -->\n" }, "guide.md:1:"],
])("names the mistake in %j", async (files, message) => {
  const { root } = renamed("Hello.\n");
  expect((await docvouch(writeFiles(root, files), ["check"])).stderr).toContain(message);
});

test.each(["check", "update"])("%s takes a broken marker in an example for a sample", async (command) => {
  const files = { "examples/guide.md": "<!-- docvouch:start api facts=0 text=0 -->\n" };
  const root = writeFiles(renamed("Hello.\n").root, files);
  expect((await docvouch(root, [command])).status).toBe(0);
});

test("a stale line beside a sample marker in an example is still reported", async () => {
  const repository = createRepository({
    "index.js": "export function loadConfig(path) {\n  return read(path);\n}\n",
    "examples/guide.md": "<!-- docvouch:start api facts=0 text=0 -->\n\nCall `loadConfig`.\n",
  });
  repository.commit({ "index.js": "export function readConfig(path) {\n  return read(path);\n}\n" });
  const { status, stdout } = await docvouch(repository.root, ["check"]);
  expect(status).toBe(1);
  expect(stdout).toContain("examples/guide.md:3");
});

test("a section that the config keeps in an example folder is left to update", async () => {
  const repository = createRepository({
    "package.json": JSON.stringify({ name: "shop", main: "index.js" }),
    "index.js": "export function loadConfig(path) {\n  return read(path);\n}\n",
    "README.md": "# Shop\n\nA shop that sells things to people.\n",
    "examples/guide.md": "# Guide\n\nRead on.\n",
    ".github/docvouch.yml": "sections:\n  - section: api\n    file: examples/guide.md\n",
  });
  expect((await docvouch(repository.root, ["update"])).status).toBe(0);
  repository.git("commit", "-am", "Write the API section");
  repository.commit({ "index.js": "export function readConfig(path) {\n  return read(path);\n}\n" });
  const { stdout } = await docvouch(repository.root, ["check"]);
  expect(stdout).toMatch(/examples\/guide\.md:\d+ .*To rewrite this section, run docvouch update/);
  expect((await docvouch(repository.root, ["update"])).status).toBe(0);
  expect((await docvouch(repository.root, ["check"])).status).toBe(0);
});
