import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, writeFiles } from "../support/repository.ts";
import { headingsOf, readmeFor, sectionFor, sectionOf, update } from "../support/update.ts";

const pom = (body = "") =>
  `<project><groupId>a.b</groupId><artifactId>board</artifactId><version>1-SNAPSHOT</version>${body}</project>`;

test("a package.json for tooling does not hide a Django site that has only a list of requirements", async () => {
  const steps = await sectionFor("quickstart", {
    "package.json": '{ "name": "shop", "private": true, "scripts": { "lint": "eslint ." } }',
    "requirements.txt": "-r requirements/production.txt\n",
    "requirements/production.txt": "django\nuwsgi\n",
    "requirements/development.txt": "django\n",
    "manage.py": "import django\n",
  });
  expect(steps).toMatch(/pip install -r requirements\/development\.txt\n[\s\S]*runserver/);
});

test("a back end in a folder is an application beside its front end, and not a library", async () => {
  const steps = await sectionFor("quickstart", {
    "api/pom.xml": pom("<build>spring-boot-maven-plugin spring-boot-starter-web</build>"),
    "api/src/main/java/a/App.java": "package a;\npublic class App { public static void main(String[] args) {} }\n",
    "ui/package.json": '{ "name": "ui", "private": true, "scripts": { "start": "ng serve" } }',
  });
  expect(steps).toMatch(/cd api\nmvn spring-boot:run[\s\S]*cd ui\nnpm install\nnpm start/);
});

test("a library in a folder is built there, with its own tool", async () => {
  const files = { "lib/pom.xml": pom(), "lib/src/main/java/a/Board.java": "package a;\npublic class Board {}\n" };
  expect(await sectionFor("installation", files)).toContain("mvn -f lib install");
});

test("research code with Abseil's flags is run, on the old versions that it needs, and has no API", async () => {
  const readme = await readmeFor({
    "setup.py": 'setup(name="gae")\n',
    "gae/__init__.py": "",
    "gae/layers.py": 'def dense(x):\n    """Adds a layer."""\n',
    "gae/train.py": `import tensorflow as tf
flags = tf.app.flags
flags.DEFINE_float("rate", 0.01, "Learning rate.")
flags.DEFINE_enum("model", "ae", ["ae", "vae"], "The model.")
print "done"
`,
  });
  expect(sectionOf(readme, "usage")).toMatch(
    /python gae\/train\.py[\s\S]*`--rate <float>` \| Learning rate\. \| `0\.01`/,
  );
  expect(sectionOf(readme, "usage")).toContain("One of `ae` or `vae`.");
  expect(sectionOf(readme, "requirements")).toMatch(/^Python 2 and TensorFlow 1,/);
  expect(headingsOf(readme)).not.toContain("## API");
});

test("a print statement in a docstring asks for no old Python", async () => {
  const script = 'import os\n"""\nprint "done"\n"""\nif __name__ == "__main__":\n    print("a")\n';
  expect(await readmeFor({ "train.py": script })).not.toContain("Python 2");
});

test("flag sets named after the program are its subcommands", async () => {
  const usage = await sectionFor("usage", {
    "go.mod": "module example.com/load\n",
    "main.go":
      'package main\nimport "flag"\nfunc main() {\n  fs := flag.NewFlagSet("load", 0)\n  fs.Int("cpus", 1, "CPUs")\n}\n',
    "attack.go":
      'package main\nimport "flag"\nfunc attack() {\n  fs := flag.NewFlagSet("load attack", 0)\n  fs.Int("rate", 5, "Rate")\n}\n',
  });
  expect(usage).toMatch(/load \[options\] <command>[\s\S]*-cpus[\s\S]*### `load attack`[\s\S]*-rate/);
});

test("a C file's own tests do not make it a program, and its comments describe its header", async () => {
  const readme = await readmeFor({
    "map.h": "void map_free(void *map);\n// DEPRECATED: use map_free\nvoid map_drop(void *map);\n",
    "map.c": `#include "map.h"
// map_free releases all of the items.
void map_free(void *map) {}
#ifdef MAP_TEST
#if 1
int main(void) { return getenv("SEED") != 0; }
#endif
#endif
`,
  });
  expect(sectionOf(readme, "api")).toMatch(/map_free.*: Releases all of the items\./);
  expect(readme).not.toMatch(/SEED|map_drop/);
});

test("a project file takes the properties that it imports", async () => {
  const readme = await readmeFor({
    "Toml.csproj": '<Project Sdk="Microsoft.NET.Sdk"><Import Project="build\\Toml.props" /></Project>',
    "build/Toml.props":
      "<Project><PropertyGroup><Description>Reads TOML files.</Description><PackageTags>toml</PackageTags></PropertyGroup></Project>",
  });
  expect(readme).toMatch(/Reads TOML files\.[\s\S]*dotnet add package Toml/);
});

test("a Go server generates the source that git ignores, and embeds its files as its Makefile does", async () => {
  const readme = await readmeFor({
    "go.mod": "module example.com/server\n",
    ".gitignore": "*.gen.go\n",
    Makefile: "build:\n\tgo generate ./...\n\tgo build -tags fs_embed .\n",
    "main.go": 'package main\nimport "net/http"\nfunc main() { http.ListenAndServe(":80", nil) }\n',
  });
  expect(readme).toContain("go generate ./...\ngo run -tags fs_embed .\n");
  expect(readme).not.toContain("go install");
});

test("a service that only Compose starts names the file that the reader has to make", async () => {
  const steps = await sectionFor("quickstart", {
    "src/app.nim": "echo 1\n",
    Dockerfile: 'FROM nim\nEXPOSE 8080\nCMD ["./app"]\n',
    "compose.yml": "services:\n  app:\n    build: .\n    volumes: [./keys.jsonl:/keys.jsonl]\n",
  });
  expect(steps).toMatch(/Create `keys\.jsonl`[\s\S]*docker compose up/);
});

test("a Go server is started with the subcommand that its image gives it, after its templates are copied", async () => {
  const steps = await sectionFor("quickstart", {
    "go.mod": "module example.com/stats\n",
    "main.go": 'package main\nimport "net/http"\nfunc main() { http.ListenAndServe(":80", nil) }\n',
    Dockerfile: 'FROM alpine\nEXPOSE 80\nCMD ["./stats", "server"]\n',
    "config/site.yml.tmpl": "name: a\n",
    ".gitignore": "config/site.yml\n",
  });
  expect(steps).toMatch(/cp config\/site\.yml\.tmpl config\/site\.yml\n[\s\S]*go run \. server\n/);
});

test.each([
  ['<script src="js/game.js"></script>', true],
  ['<script type="module" src="js/game.js"></script>', false],
  ['<script src="dist/game.js"></script>', false],
])("a page with %s is opened from the disk: %s", async (page, isOpened) => {
  const readme = await readmeFor({ "index.html": page, "js/game.js": "function play() {}\n", LICENSE: "Mine.\n" });
  expect(readme.includes("open `index.html` in a browser")).toBe(isOpened);
});

test("a folder of requirements names the servers that a site needs", async () => {
  const readme = await readmeFor({
    "requirements/base.txt": "django\n",
    "requirements/local.txt": "-r base.txt\npsycopg2-binary\n",
    "notes/base.txt": "mysqlclient\n",
    "manage.py": "import django\n",
  });
  expect(sectionOf(readme, "requirements")).toBe("- Python\n- PostgreSQL");
  expect(readme).toContain("pip install -r requirements/local.txt");
});

test("applications in several folders name their runtime once", async () => {
  const app = (node) => JSON.stringify({ private: true, engines: { node }, scripts: { dev: "vite" } });
  const needs = await sectionFor("requirements", { "a/package.json": app(">=20"), "b/package.json": app("^20") });
  expect(needs.match(/Node\.js/g)).toHaveLength(1);
});

test("an entry point to a WSGI application is no program", async () => {
  const steps = await sectionFor("quickstart", {
    "pyproject.toml": '[project]\nname = "site"\ndependencies = ["flask"]\n[project.scripts]\nrun = "wsgi:app"\n',
    "wsgi.py": "from flask import Flask\napp = Flask(__name__)\n",
  });
  expect(steps).toContain("flask run");
});

test("a Go module whose path does not lead to its folder is not offered by that path", async () => {
  const readme = await readmeFor({
    "src/go.mod": "module example.com/proxy\n",
    "src/main.go": 'package main\nimport "flag"\nfunc main() { flag.Bool("no-logs", false, "Be quiet") }\n',
  });
  expect(readme).toContain("| `-no-logs` |");
  expect(readme).not.toContain("@latest");
});

test("the package that the others are named after is the main one", async () => {
  const project = (id) =>
    `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><PackageId>${id}</PackageId><PackageTags>a</PackageTags></PropertyGroup></Project>`;
  const root = writeFiles(join(scratchFolder(), "dotnet-paths"), {
    "src/Paths/Paths.csproj": project("Acme.Paths"),
    "src/Paths/Path.cs": "public class Path { public void Join() {} }",
    "src/More/More.csproj": project("Acme.Paths.More"),
  });
  await update(root);
  expect(sectionOf(readFileSync(join(root, "README.md"), "utf8"), "installation")).toMatch(
    /^```sh\ndotnet add package Acme\.Paths\n/,
  );
});

test("a package that exports its manifest is still read from its source", async () => {
  const exports = { ".": "./built.js", "./package.json": "./package.json" };
  const files = {
    "package.json": JSON.stringify({ name: "hue", exports }),
    "src/index.ts": "export function mix() {}\n",
  };
  expect(await sectionFor("api", files)).toContain("mix()");
});

test("a program beside the library that has the project's name makes it no application", async () => {
  const project = (more) => `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${more}</PropertyGroup></Project>`;
  const root = writeFiles(join(scratchFolder(), "paths"), {
    "src/Paths/Paths.csproj": project(""),
    "src/Paths/Path.cs": "public class Path { public void Join() {} }",
    "src/Tour/Tour.csproj": project("<OutputType>Exe</OutputType>"),
  });
  await update(root);
  expect(headingsOf(readFileSync(join(root, "README.md"), "utf8"))).toContain("## API");
});

test.each(["exports = module.exports = Bar;", "module.exports = exports = Bar;"])(
  "%s offers its class",
  async (line) => {
    const files = {
      "package.json": '{ "name": "bar", "main": "index.js" }',
      "index.js": 'module.exports = require("./lib/bar");\n',
      "lib/bar.js": `${line}\nfunction Bar(total) {}\nBar.prototype.tick = function () {};\n`,
    };
    expect(await sectionFor("api", files)).toContain("tick()");
  },
);

test("a Go program from before modules goes by its repository's address", async () => {
  const main = 'package main\nimport "flag"\nfunc main() { flag.Bool("all", false, "List all") }\n';
  const root = writeFiles(scratchFolder(), { "main.go": main });
  for (const words of ["init --quiet", "remote add origin https://github.com/acme/finder"])
    execFileSync("git", words.split(" "), { cwd: root });
  await update(root);
  expect(readFileSync(join(root, "README.md"), "utf8")).toMatch(
    /go install github\.com\/acme\/finder@latest[\s\S]*`-all`/,
  );
  execFileSync("git", ["remote", "set-url", "origin", "https://github.com/fork/finder"], { cwd: root });
  expect((await update(root)).edits).toEqual([]);
});

test("a PHP project whose only page is its admin's is a site, and no library", async () => {
  const readme = await readmeFor({
    "composer.json": '{ "name": "acme/short", "type": "project" }',
    "admin/index.php": "<?php function list_links() {}",
  });
  expect(sectionOf(readme, "quickstart")).toContain("<http://localhost:8000/admin/>");
  expect(headingsOf(readme)).not.toContain("## API");
});
