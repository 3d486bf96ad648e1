import { expect, test } from "vitest";
import { afterChange, lines, PACKAGE } from "./support.ts";

const LIBRARY = { ...PACKAGE, "index.js": "export function loadConfig(path) {\n  return read(path);\n}\n" };
const RENAME = { "index.js": ["loadConfig", "readConfig"] as [string, string] };

test("fixes a symbol in every kind of place, and the links to its heading", async () => {
  const readme = lines(
    "See [loadConfig](#loadconfig) and loadConfigSync.",
    "",
    "## loadConfig",
    "",
    "| Name |",
    "| --- |",
    "| `loadConfig()` |",
    "",
    "```js",
    'loadConfig("a.json");',
    "```",
  );
  const plan = await afterChange(
    { ...LIBRARY, "README.md": readme, "docs/a.mdx": "[API](../README.md#loadconfig)\n" },
    RENAME,
  );
  expect(plan.fixed()).toBe(readme.replace(/loadConfig\b/g, "readConfig").replace("#loadconfig", "#readconfig"));
  expect(plan.fixed("docs/a.mdx")).toBe("[API](../README.md#readconfig)\n");
});

test.each([
  ["a changelog", { "CHANGELOG.md": "- Add `loadConfig`\n" }],
  ["a migration guide", { "docs/migrating-to-v2.md": "Call `loadConfig`.\n" }],
  ["versioned docs", { "versioned_docs/version-1.0/api.md": "Call `loadConfig`.\n" }],
  ["a section about the past", { "README.md": "## Upgrading from 1.x\n\n### API\n\nCall `loadConfig`.\n" }],
  ["a sentence about the past", { "README.md": "This was formerly `loadConfig`.\n" }],
  ["a sentence with both names", { "README.md": "Use `readConfig` instead of `loadConfig`.\n" }],
  ["a comment", { "README.md": "<!-- `loadConfig` -->\n" }],
  ["an example's own function", { "README.md": "```js\nfunction loadConfig() {\n}\nloadConfig();\n```\n" }],
  ["another library's method", { "README.md": "```js\nconst vite = new Vite();\nvite.loadConfig();\n```\n" }],
])("stays quiet about %s", async (_, docs) => {
  expect((await afterChange({ ...LIBRARY, ...docs }, RENAME)).found).toEqual([]);
});

test("stays quiet when the name only moved, or is kept as an alias", async () => {
  const before = { ...LIBRARY, "README.md": "Call `loadConfig`.\n" };
  const moved = await afterChange(before, { "index.js": "", "config.js": LIBRARY["index.js"] });
  const aliased = await afterChange(before, {
    "index.js": ["loadConfig(path) {", "readConfig(path) {"],
    "old.js": "export const loadConfig = readConfig;\n",
  });
  expect([moved.found, aliased.found]).toEqual([[], []]);
});

test("follows a class into its renamed file", async () => {
  const source = (name: string) =>
    `public class ${name} {\n  public void write(String text) { out.append(text); }\n}\n`;
  const plan = await afterChange(
    { "src/TextWriter.java": source("TextWriter"), "README.md": "Use `TextWriter`.\n" },
    { "src/TextWriter.java": null, "src/CodeWriter.java": source("CodeWriter") },
  );
  expect(plan.found).toEqual(["1 TextWriter>CodeWriter"]);
});

test.each([
  [
    "env",
    "main.py",
    'level = os.environ.get("TOOL_LOG", "info")\n',
    ["TOOL_LOG", "TOOL_LEVEL"],
    "Set `TOOL_LOG=debug`.",
    "TOOL_LOG>TOOL_LEVEL",
  ],
  [
    "env",
    "src/main.rs",
    "#[derive(Parser)]\nstruct Args {\n    #[arg(long, env)]\n    commit_path: String,\n}\n",
    ["commit_path", "include_path"],
    "Set `COMMIT_PATH`.",
    "COMMIT_PATH>INCLUDE_PATH",
  ],
  [
    "option",
    "config.go",
    'package c\n\ntype Config struct {\n\tDocPath string `yaml:"dataPath"`\n}\n',
    ["dataPath", "docPath"],
    "```yaml\ndataPath: x\n```",
    "dataPath>docPath",
  ],
  [
    "symbol",
    "lib/tool.rb",
    "def fetch_all(urls)\n  urls.map { |url| get(url) }\nend\n",
    ["fetch_all", "get_all"],
    "Call fetch_all.",
    "fetch_all>get_all",
  ],
])("fixes a renamed %s in %s", async (kind, file, source, rename, readme, fix) => {
  const plan = await afterChange(
    { [file]: source, "README.md": `${readme}\n` },
    { [file]: rename as [string, string] },
  );
  expect(plan.found.map((found) => found.split(" ")[1])).toEqual([fix]);
  expect(plan.findings[0].kind).toBe(kind);
});

test("reports a common word only where it is the project's call", async () => {
  const source = "function Tool() {}\nTool.prototype.prompt = function (text) {};\nmodule.exports = Tool;\n";
  const readme = lines("Type at the prompt.", "", "## .prompt(text)", "", "```js", 'tool.prompt("Name");', "```");
  const plan = await afterChange(
    { ...PACKAGE, "index.js": source, "README.md": readme },
    { "index.js": "function Tool() {}\n" },
  );
  expect(plan.found).toEqual(["3 prompt", "6 prompt"]);
});

test("finds a keyword argument that one function lost", async () => {
  const source = "def get(url, timeout=5):\n    pass\n\n\ndef post(url, timeout=5):\n    pass\n";
  const readme = "```python\nget(url, timeout=1)\npost(url, timeout=1)\n```\n";
  const plan = await afterChange(
    { "api.py": source, "README.md": readme },
    { "api.py": ["get(url, timeout=5)", "get(url)"] },
  );
  expect(plan.findings).toMatchObject([{ line: 2, message: "`timeout` is no longer a parameter of `get`." }]);
});

test("finds an Action's input in its own step and table only", async () => {
  const manifest =
    "name: Tool\ninputs:\n  token:\n    description: The token that pushes the branch\nruns:\n  using: node20\n  main: index.js\n";
  const step = (action: string) => [`- uses: ${action}@v1`, "  with:", "    token: x"];
  const readme = lines(
    "```yaml",
    ...step("actions/checkout"),
    ...step("me/tool"),
    "```",
    "",
    "| Input |",
    "| - |",
    "| `token` |",
    "",
    "A token is needed.",
  );
  const plan = await afterChange(
    { ...PACKAGE, "action.yml": manifest, "index.js": "const token = 1;\n", "README.md": readme },
    { "action.yml": ["  token:", "  push-token:"] },
  );
  expect(plan.found).toEqual(["7 token>push-token", "12 token>push-token"]);
});

test("leaves the keyword argument of another library's method of the same name", async () => {
  const source = "class Client:\n    def send(self, request, allow_redirects=True):\n        pass\n";
  const example = (origin: string) => [
    "```python",
    `client = ${origin}()`,
    "client.send(r, allow_redirects=False)",
    "```",
  ];
  const readme = lines(...example("requests.Session"), ...example("Client"));
  const plan = await afterChange({ "api.py": source, "README.md": readme }, { "api.py": ["allow_", "follow_"] });
  expect(plan.found).toEqual(["7 allow_redirects>follow_redirects"]);
});
