import { ACME, fence, form, GO, JAVA, NPM, PYTHON, RUST } from "./support.ts";

form("stays quiet on a function of the standard library or another package", {
  project: NPM,
  code: ["index.js", "export function parse(text) {\n  return text.split(',');\n}\n"],
  edit: ["parse", "decode"],
  doc: fence("js", "const x = JSON.parse(y);\nimport { parse } from 'yaml';"),
  found: [],
});

form("stays quiet on a class imported from another package", {
  project: PYTHON,
  code: ["tool/core.py", "class Session:\n    pass\n"],
  edit: ["Session", "Client"],
  doc: fence("python", "from requests import Session\ns = Session()"),
  found: [],
});

form("stays quiet on a function required from another package", {
  project: NPM,
  code: ["index.js", "export function join(a) {\n  return a + 1;\n}\n"],
  edit: ["join", "merge"],
  doc: fence("js", "const { join } = require('node:path');\njoin('a', 'b');"),
  found: [],
});

form("stays quiet on a method of arrays", {
  project: NPM,
  code: ["index.js", "export function filter(a) {\n  return a + 1;\n}\n"],
  edit: ["filter", "select"],
  doc: fence("js", "const big = [1, 2].filter((n) => n > 1);\nitems.filter(Boolean);"),
  found: [],
});

form("stays quiet on a method of strings", {
  project: PYTHON,
  code: ["tool/core.py", "def split(a):\n    return a\n"],
  edit: ["split", "divide"],
  doc: fence("python", "words = line.split(',')"),
  found: [],
});

form("stays quiet on a key of a workflow", {
  project: NPM,
  code: ["index.ts", "export interface Options {\n  name?: string;\n  cwd?: string;\n}\n"],
  edit: ["name", "title"],
  doc: fence("yaml", "jobs:\n  a:\n    name: Test\n    runs-on: ubuntu-latest"),
  found: [],
});

form("stays quiet on a key of package.json", {
  project: NPM,
  code: ["index.ts", "export interface Options {\n  scripts?: string;\n  cwd?: string;\n}\n"],
  edit: ["scripts", "tasks"],
  doc: fence("json", '{\n  "name": "mine",\n  "scripts": {\n    "a": "tool"\n  }\n}'),
  found: [],
});

form("stays quiet on a table of Cargo.toml", {
  project: RUST,
  code: [
    "src/config.rs",
    "#[derive(Deserialize)]\npub struct Config {\n    pub dependencies: String,\n    pub body: String,\n}\n",
  ],
  edit: ["dependencies", "needs"],
  doc: fence("toml", '[dependencies]\ntool = "1"'),
  found: [],
});

form("stays quiet on a default that moved to where it is used", {
  project: PYTHON,
  code: ["tool/core.py", "def fetch(url, timeout=5):\n    pass\n"],
  edit: ["timeout=5):\n    pass", "timeout=None):\n    wait(timeout or 5)"],
  doc: "- `timeout`: defaults to `5`",
  found: [],
});

form("stays quiet on a value in an example", {
  project: NPM,
  code: ["index.js", "const defaults = {\n  port: 80,\n};\n"],
  edit: ["80", "81"],
  doc: `\`port\` has a default. To use port 80 run:\n\n${fence("js", "run({port: 80})")}`,
  found: [],
});

form("stays quiet on the word make in English", {
  code: ["Makefile", "all:\n\tx\ndocs:\n\ty\n"],
  edit: ["docs:\n\ty\n", ""],
  doc: `Please make sure docs are right.\n\n${fence("sh", "# make the docs\nmake all")}`,
  found: [],
});

form("stays quiet on the word task in English", {
  code: ["Taskfile.yml", "tasks:\n  docs:\n    cmds: [a]\n  b:\n    cmds: [b]\n"],
  edit: ["  docs:\n    cmds: [a]\n", ""],
  doc: "The task docs are here.",
  found: [],
});

form("stays quiet on a method of a stream", {
  project: JAVA,
  code: [`${ACME}Test.java`, "package com.acme;\npublic class Runner {\n  public void close() {\n  }\n}\n"],
  edit: ["close", "stop"],
  doc: fence("java", "InputStream in = open();\nin.close();"),
  found: [],
});

form("stays quiet on another library's decorator", {
  project: PYTHON,
  code: ["tool/core.py", "def route(f):\n    return f\n"],
  edit: ["route", "path_of"],
  doc: fence("python", "from flask import Flask\napp = Flask(__name__)\n@app.route('/')\ndef f(): pass"),
  found: [],
});

form("stays quiet on another program's short flag", {
  project: NPM,
  code: ["cli.js", "import {program} from 'commander';\nprogram.option('-p, --port <n>', 'port').parse();\n"],
  edit: ["-p,", "-P,"],
  doc: fence("sh", "docker run -p --port x\nmkdir -p a"),
  found: [],
});

form("stays quiet on a word in another case and sense", {
  project: GO,
  code: ["tool.go", "package tool\n\nfunc Error(x int) {\n}\n"],
  edit: ["Error", "Fail"],
  doc: "It implements the `error` interface.",
  found: [],
});

form("stays quiet on a repository's address after its module gains a version", {
  code: ["go.mod", GO["go.mod"]],
  edit: ["acme/tool", "acme/tool/v2"],
  doc: fence("sh", "tool github.com/acme/tool"),
  found: [],
});

form("stays quiet on one caller's value, while the default stands", {
  project: { ...NPM, "defaults.js": "export const defaults = {\n  outDir: 'dist',\n};\n" },
  code: ["site.js", "build({\n  outDir: 'dist',\n});\n"],
  edit: ["dist", "public"],
  doc: "### outDir\n\nDefault: `dist`",
  found: [],
});

form("stays quiet on a playground's value", {
  project: NPM,
  code: ["playground/a.js", "const defaults = {\n  outDir: 'dist',\n};\n"],
  edit: ["dist", "public"],
  doc: "### outDir\n\nDefault: `dist`",
  found: [],
});

form("stays quiet on a name that links to another project", {
  project: NPM,
  code: ["index.js", "export const style = {\n  tabWidth: 2,\n};\n"],
  edit: ["  tabWidth: 2,\n", ""],
  doc: "- [`tabWidth`](https://prettier.io/docs/options)",
  found: [],
});

form("stays quiet on a script that has the name of the project's program", {
  code: [
    "package.json",
    '{\n  "name": "tool",\n  "bin": "cli.js",\n  "scripts": {\n    "tool": "node cli.js"\n  }\n}\n',
  ],
  edit: ['    "tool": "node cli.js"\n', ""],
  doc: "Run `yarn tool`.",
  found: [],
});

form("stays quiet on a variable whose name is now made from a lower-case key", {
  project: PYTHON,
  code: ["tool/core.py", 'def context(old):\n    return {\n        "VERSION_FROM": old.version,\n    }\n'],
  edit: ["VERSION_FROM", "version_from"],
  doc: "- `VERSION_FROM`: the version",
  found: [],
});

form("stays quiet on the version that one rule is about", {
  code: ["go.mod", GO["go.mod"]],
  edit: ["1.21", "1.22"],
  doc: "This rule is needless with Go 1.21+.",
  found: [],
});

form("stays quiet on a heading that keeps its anchor as an attribute", {
  code: ["docs/options.md", "### Tools {: #tools}\n\nText.\n"],
  edit: ["### Tools {: #tools}", "### `build-tools` {: #tools env-var}"],
  doc: "See [the tools](docs/options.md#tools).",
  found: [],
});
