import { expect, test } from "vitest";
import { afterChange } from "../support.ts";
import { fence, form, NPM, PYTHON } from "./support.ts";

const option = (flag: string, help: string) =>
  `import { program } from "commander";\nprogram.option("${flag}", "${help}").parse();\n`;

form("offers no fix for a flag that now counts in another unit", {
  project: NPM,
  code: ["cli.js", option("--timeout <seconds>", "how long to wait")],
  edit: ["--timeout <seconds>", "--timeout-ms <ms>"],
  doc: fence("sh", "tool --timeout 30"),
  found: ["--timeout"],
});

form("offers no fix for a flag that now says the opposite", {
  project: NPM,
  code: ["cli.js", option("--keep-temp", "what to do with temporary files")],
  edit: ["--keep-temp", "--delete-temp"],
  doc: "Pass `--keep-temp` to keep the temporary files.",
  found: ["--keep-temp"],
});

form("offers no fix for a default that the sentence explains", {
  project: NPM,
  code: [
    "cli.js",
    'import { program } from "commander";\nprogram.option("--wait <n>", "how long to wait", 60).parse();\n',
  ],
  edit: ["60", "300"],
  doc: "`--wait` defaults to `60` (one minute).",
  found: ["60"],
});

form("finds a method that one class lost and another still has", {
  project: PYTHON,
  code: [
    "tool/core.py",
    "class Client:\n    def flush(self): ...\n    def send(self): ...\n\nclass Pool:\n    def flush(self): ...\n",
  ],
  edit: ["class Client:\n    def flush(self): ...\n", "class Client:\n"],
  doc: "Call `Client.flush()` or `Pool.flush()`.",
  found: ["flush"],
});

form("finds a route that moved", {
  project: NPM,
  code: ["index.js", 'const app = require("express")();\napp.get("/items", list);\napp.get("/health", health);\n'],
  edit: ['"/items"', '"/products"'],
  doc: "Request `GET /items` or `GET /health`.",
  found: ["/items>/products"],
});

test("finds an example that lacks a newly required argument", async () => {
  const files = {
    ...PYTHON,
    "tool/core.py": "def connect(host):\n    pass\n",
    "README.md": fence("python", 'from tool import connect\nconnect("a")'),
  };
  const { findings } = await afterChange(files, { "tool/core.py": ["(host)", "(host, port)"] });
  expect(findings).toMatchObject([{ line: 3, kind: "signature" }]);
});

test("a sentence that repeats a changed comment gets a hint, which edits nothing and can be turned off", async () => {
  const files = {
    ...NPM,
    "index.js":
      "// Failed uploads are retried forever with exponential backoff.\nexport function upload() {\n  retry(Infinity);\n}\n",
    "README.md": "# tool\n\nFailed uploads are retried forever, with exponential backoff.\n",
  };
  const change = { "index.js": "// A failure is reported at once.\nexport function upload() {\n  report();\n}\n" };
  expect(await afterChange(files, change)).toMatchObject({ findings: [], files: [], hints: [{ line: 3 }] });
  expect((await afterChange({ ...files, ".github/docvouch.yml": "hints: false\n" }, change)).hints).toEqual([]);
});

form("finds the oldest version of any language's runtime", {
  code: ["composer.json", '{\n  "name": "acme/tool",\n  "require": {\n    "php": "^7.3"\n  }\n}\n'],
  edit: ["^7.3", "^8.0"],
  doc: "It requires PHP 7.3 or later.",
  found: ["7.3>8.0"],
});

form("finds a method that is gone, though a field elsewhere has its name", {
  project: { ...PYTHON, "tool/errors.py": "class Refused:\n    allowed_sorts: list = []\n" },
  code: ["tool/core.py", "class Query:\n    def allowed_sorts(self): ...\n    def run(self): ...\n"],
  edit: ["    def allowed_sorts(self): ...\n", ""],
  doc: fence("python", "found.allowed_sorts()"),
  found: ["allowed_sorts"],
});

form("does not take a built-in function for one that the code lost", {
  project: PYTHON,
  code: ["tool/core.py", "def show(nodes):\n    print([name(each) for each in nodes])\n"],
  edit: ["print([name(each) for each in nodes])", "return nodes"],
  doc: fence("python", "print(1)"),
  found: [],
});

test("hints at a literal whose parameter now has another sort of type", async () => {
  const plan = await afterChange(
    {
      ...PYTHON,
      "tool/core.py": "def sample(every: int): ...\n",
      "README.md": `# tool\n\n${fence("python", "from tool import sample\nsample(10)")}`,
    },
    { "tool/core.py": ["every: int", "every: Sampler"] },
  );
  expect([plan.found, plan.hints.map(({ kind }) => kind)]).toEqual([[], ["signature"]]);
});
