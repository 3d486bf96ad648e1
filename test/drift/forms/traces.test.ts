import { expect, test } from "vitest";
import { createRepository } from "../../support/repository.ts";
import { afterChange, planFor } from "../support.ts";
import { fence, form, GO, NPM, RUST } from "./support.ts";

const RENAMED = {
  code: ["lib/tool.rb", "module Tool\n  class Config\n  end\n  def self.config; Config.new; end\nend\n"],
  edit: ["Config", "Settings"],
  doc: "See Tool::Config for more.",
};

form("finds a type of the project's own that was renamed on every line", { ...RENAMED, found: ["Config"] });

form("only hints at it while a test has the old name", {
  ...RENAMED,
  project: { "test/tool_test.rb": "Tool::Config.new\n" },
  found: [],
  hints: ["Config"],
});

form("finds the project's former name in a sentence", {
  project: GO,
  code: ["main.go", 'package main\nconst name = "oldhq"\nvar dir = home("oldhq")\nvar log = open("oldhq", 1)\n'],
  edit: ["oldhq", "tool"],
  doc: "Then start oldhq.",
  found: ["oldhq"],
});

form("hints at a version that a workflow has left, where the docs name the same thing", {
  project: RUST,
  code: [".travis.yml", "matrix:\n  rust: 1.30.0\n"],
  edit: ["1.30.0", "1.31.0"],
  doc: "If you have Rust 1.30, install it.\n\nIt is 1.30 times as fast.",
  found: [],
  hints: ["1.30"],
});

form("says nothing of a function that the code only stopped calling", {
  project: NPM,
  code: ["index.js", "const a = escapeUrl(one, 1);\nconst b = escapeUrl(two, 2);\n"],
  edit: ["escapeUrl", "encodeUrl"],
  doc: fence("js", "escapeUrl(mine)"),
  found: [],
  hints: [],
});

const PAYMENTS = ["index.js", "pay(venmoKey);\nlog(venmoUser);\nuse(venmo);\nstart();\n"];

form("hints at a product of which the code has no trace left", {
  project: NPM,
  code: PAYMENTS,
  edit: { "index.js": "start();\n" },
  doc: "Pay with Venmo.",
  found: [],
  hints: ["Venmo"],
});

form("lets a product stand that some file still has", {
  project: { ...NPM, "views/pay.html": "<b>venmo</b>" },
  code: PAYMENTS,
  edit: { "index.js": "start();\n" },
  doc: "Pay with Venmo.",
  found: [],
  hints: [],
});

form("hints at a plan whose words the change brought into the code", {
  project: NPM,
  code: ["index.js", "start();\n"],
  edit: ["start();", "start();\nwatch(config, hotReload);"],
  doc: "## Roadmap\n\n- Hot reload the config\n- Export to PDF\n\n## Features\n\n- Hot reload of config",
  found: [],
  hints: ["Hot reload the config"],
});

test.each([
  ["Add Windows support", 1],
  ["Tidy the platform check", 0],
])("a commit that says %s gives %i hints at what does not work", async (message, count) => {
  const repository = createRepository({
    ...NPM,
    "index.js": "start();\n",
    "README.md": "It doesn't work on Windows.\n",
  });
  repository.write({ "index.js": "start(isWindows);\n" });
  repository.git("commit", "--all", "--message", message);
  expect((await planFor(repository.root, { base: "HEAD~" })).hints).toHaveLength(count);
});

form("hints at a sentence that lists an enum's members without a new one", {
  project: RUST,
  code: ["src/lib.rs", "pub enum Method {\n    Myers,\n    Patience,\n    Lcs,\n}\n"],
  edit: ["Lcs,\n", "Lcs,\n    Hunt,\n"],
  doc: "It has Myers, Patience and LCS.\n\nTry one such as Myers, Patience or LCS.",
  found: [],
  hints: ["Myers, Patience and LCS"],
});

form("hints at a limit that a constant sets", {
  project: GO,
  code: ["tool.go", "package tool\nconst maxRetries = 3\n"],
  edit: ["3", "5"],
  doc: "It retries up to 3 times.\n\nIt has 3 modes.",
  found: [],
  hints: ["3"],
});

form("finds the previous version after the program's name in its output", {
  project: GO,
  code: ["main.go", 'package main\nconst VersionNum = "0.6.7"\n'],
  edit: ["0.6.7", "0.6.8"],
  doc: fence("", "tool v0.6.7 usage:\nother v0.6.7"),
  found: ["0.6.7>0.6.8"],
});

form("finds an example that is gone, by its folder and by the name that Node.js runs", {
  project: NPM,
  code: ["examples/server/pooled.js", "serve();\n"],
  edit: {},
  doc: `See examples/server for more.\n\n${fence("sh", "git clone x\nnode examples/server/pooled")}`,
  found: ["examples/server", "examples/server/pooled"],
});

form("hints at a deleted file that the docs give by its name alone, unless any project has one", {
  project: { ...NPM, "backend/data/index.js": "a();\n" },
  code: ["backend/data/encrypted.json", "{}\n"],
  edit: { "backend/data/index.js": null },
  doc: "Look at `encrypted.json` and `index.js`.",
  found: [],
  hints: ["encrypted.json"],
});

test("does not take the exact copy of one file for the edited successor of another", async () => {
  const logo = (colour) => `a logo of many round and square shapes that are all ${colour}\n`;
  const plan = await afterChange(
    { "img/black.svg": logo("black"), "img/white.svg": logo("white"), "README.md": "![](img/black.svg)\n" },
    { "img/black.svg": null, "img/white.svg": null, "static/logo.svg": logo("white") },
  );
  expect(plan.found).toEqual(["1 img/black.svg"]);
});

test("checks the guide at the top of the tests, and not their data", async () => {
  const doc = "Run `scripts/seed.sh`.\n";
  const plan = await afterChange(
    { "scripts/seed.sh": "echo\n", "tests/README.md": doc, "tests/data/README.md": doc },
    { "scripts/seed.sh": null },
  );
  expect(plan.findings.map(({ file }) => file)).toEqual(["tests/README.md"]);
});
