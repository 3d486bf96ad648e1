import { expect, test } from "vitest";
import { readmeFor, sectionFor, sectionOf } from "../support/update.ts";

test("the main function's options and the library's errors are listed", async () => {
  const api = await sectionFor("api", {
    "package.json": '{ "name": "retry", "exports": "./index.ts" }',
    "index.ts": `export interface Options {
  /** How often to try. */
  times?: number;
}
/** Calls a function until it succeeds. */
export function retry(task: () => void, options?: Options): void {}
export class GaveUpError extends Error {}
`,
  });
  expect(api).toContain("  - `options.times`: How often to try.");
  expect(api).toContain("Errors: `GaveUpError`.");
});

test("a second name for a function is no entry of its own", async () => {
  const api = await sectionFor("api", {
    "pyproject.toml": '[project]\nname = "mend"\n',
    "mend/__init__.py":
      'def fix_text(text):\n    """Repairs the encoding."""\n\n# Other names for it\nmend = fix_text\n',
  });
  expect(api).toContain("Repairs the encoding.");
  expect(api).not.toContain("Other names");
});

test("a crate's features are named, without the default and private ones", async () => {
  const steps = await sectionFor("installation", {
    "Cargo.toml":
      '[package]\nname = "tick"\nversion = "1.2.0"\ndescription = "Counts ticks"\nlicense = "MIT"\nrepository = "https://github.com/a/tick"\n[features]\ndefault = []\nserde = []\n_bench = []\n',
    "src/lib.rs": "pub fn tick() {}\n",
  });
  expect(steps).toContain("Cargo features: `serde`.");
});

test("a C library of two files and no build is copied", async () => {
  const steps = await sectionFor("installation", {
    "src/ini.h": "int ini_load(const char *path);\n",
    "src/ini.c": '#include "ini.h"\nint ini_load(const char *path) { return 0; }\n',
  });
  expect(steps).toMatch(/^Copy .*ini\.c.* and .*ini\.h.* into your project\.$/);
});

test("an Action that reads files is shown after a checkout, with the inputs that its own workflows give", async () => {
  const usage = await sectionFor("usage", {
    "action.yml": "name: a\ninputs:\n  path: { description: The file }\n  title: { description: The title }\n",
    ".github/workflows/ci.yml": JSON.stringify({
      jobs: { a: { steps: [{ uses: "actions/checkout@v5" }, { uses: "./", with: { path: "x.md" } }] } },
    }),
  });
  expect(usage).toMatch(/- uses: actions\/checkout@v5\n +- uses: .*\n +with:\n +path: <path>\n```/);
});

test("a class shows the methods of its abstract base, and its constructor as it is called", async () => {
  const api = await sectionFor("api", {
    "composer.json": '{ "name": "acme/bag", "autoload": { "psr-4": { "Acme\\\\": "src" } } }',
    "src/Base.php": "<?php\nnamespace Acme;\nabstract class Base { public function add($item) {} }\n",
    "src/Bag.php":
      "<?php\nnamespace Acme;\n/** Holds items. */\nclass Bag extends Base { public function __construct(private readonly string $type) {} }\n",
  });
  expect(api).toMatch(/`Bag`.*\n {2}- `new Bag\(string \$type\)`\n {2}- `add\(\$item\)`/);
});

test("an example beside the library's header may include it", async () => {
  const usage = await sectionFor("usage", {
    "Pool.h": "class Pool {\npublic:\n  void run();\n};\n",
    "example.cpp": '#include "Pool.h"\nint main() {\n  Pool pool;\n  pool.run();\n}\n',
  });
  expect(usage).toContain("pool.run();");
});

test("a note on a file's encoding is no comment on its module", async () => {
  const api = await sectionFor("api", {
    "post.gemspec": 'Gem::Specification.new { |s| s.name = "post" }\n',
    "lib/post.rb": "# encoding: utf-8\nmodule Post\n  def self.read(path); end\nend\n",
  });
  expect(api).toContain("Post.read");
  expect(api).not.toContain("utf-8");
});

test("a library that works on its users' classes is shown by an excerpt of its guide", async () => {
  const usage = await sectionFor("usage", {
    "composer.json": '{ "name": "acme/laravel-finder", "autoload": { "psr-4": { "Acme\\\\": "src" } } }',
    "src/Finder.php": "<?php\nnamespace Acme;\nclass Finder { public static function of($type) {} }\n",
    "docs/introduction.md":
      "# Finder\n\n```php\n$users = Finder::gone(User::class);\necho $users;\n```\n\n```php\n$users = Finder::of(User::class);\necho $users;\n```\n",
  });
  expect(usage).toMatch(/^An excerpt from the guide .*introduction[\s\S]*Finder::of\(User::class\)/);
  expect(usage).not.toContain("gone");
});

test("a library's own web site does not make it an application", async () => {
  const readme = await readmeFor({
    "composer.json": JSON.stringify({
      name: "acme/curl",
      description: "Sends requests",
      keywords: ["http"],
      license: "MIT",
      autoload: {},
    }),
    "www/index.php": "<h1>Curl</h1>\n",
  });
  expect(readme).toContain("composer require acme/curl");
  expect(readme).not.toContain("localhost");
});

test("a header is copied where its Makefile only tests it, and a type goes by its typedef", async () => {
  const readme = await readmeFor({
    "tok.h":
      "/** One token. */\ntypedef struct tok { int start; } tok_t;\n/** Splits text. */\nint tok_parse(tok_t *all);\n",
    Makefile: "test:\n\tcc test/all.c\n",
    "test/all.c": "int main(void) { tok_t all; return tok_parse(&all); }\n",
  });
  expect(sectionOf(readme, "installation")).toMatch(/^Copy /);
  expect(sectionOf(readme, "api")).toContain("[`tok_t`]");
});

test("a prototype's method with an underscore is private", async () => {
  const api = await sectionFor("api", {
    "package.json": '{ "name": "logger" }',
    "index.js":
      "function Logger() {}\nLogger.prototype.child = function () {};\nLogger.prototype._emit = function () {};\nmodule.exports = Logger;\n",
  });
  expect(api).toContain("child");
  expect(api).not.toContain("_emit");
});
