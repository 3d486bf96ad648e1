import { expect, test } from "vitest";
import { sectionFor } from "../support/update.ts";

const service = (code: string) => ({
  "package.json": JSON.stringify({
    name: "shop",
    private: true,
    scripts: { start: "node app.js" },
    dependencies: { express: "4" },
  }),
  "app.js": `const express = require("express");\nconst app = express();\n${code}\napp.listen(4100);\n`,
});

test("a short sample is quoted", async () => {
  const text = await sectionFor("configuration", { ...service(""), "config.example.toml": 'size = 3\ntoken = ""\n' });
  expect(text).toMatch(/config\.example\.toml\) is a sample configuration file:\n\n```toml\nsize = 3\ntoken = ""\n```/);
});

test.each([
  'password = "swordfish"',
  '{"db": {"pass": "swordfish"}}',
  "api_keys:\n  - swordfish",
  'url = "db://me:swordfish@host"',
])("a sample with %j is only linked", async (content) => {
  const text = await sectionFor("configuration", { ...service(""), "config.sample.yml": content });
  expect(text).toMatch(/is a sample configuration file\.$/);
});

test("a sample of variables describes them", async () => {
  const files = { ...service("use(process.env.SHOP_SIZE);"), "example.conf": "# How many items fit.\n# SHOP_SIZE=3\n" };
  expect(await sectionFor("configuration", files)).toContain("| `SHOP_SIZE` | How many items fit. |");
});

test("variables that are not for users make no section", async () => {
  const code =
    'use(process.env.NODE_ENV, process.env.IFS, process.env.SHOP_SLOT);\nfork("w.js", { env: { SHOP_SLOT: 1 } });';
  expect(await sectionFor("configuration", service(code))).toBeUndefined();
});

test("bare names go in a sentence, and one that only a template has is not said to be read", async () => {
  const files = { ...service("use(process.env.SIZE || 3, process.env.COLOUR);"), ".env.example": "BUCKET=\n" };
  expect(await sectionFor("configuration", files)).toMatch(
    /\| `SIZE` \| `3` \|\n\nThe code in .* also reads `COLOUR`\.\n\n.*\.env\.example.* also lists `BUCKET`\./,
  );
});

test("Laravel's own variables are left out, and the application's are described", async () => {
  const text = await sectionFor("configuration", {
    "composer.json": '{"require": {"laravel/framework": "^11"}}',
    artisan: "",
    ".env.example": "APP_NAME=Shop\n",
    "config/mail.php": "<?php return ['host' => env('MAIL_HOST', 'here')];",
    "config/app.php":
      "<?php return [\n  /*\n  |------\n  | Size\n  |------\n  |\n  | This value sets the size of a cart.\n  |\n  */\n\n  'size' => env('CART_SIZE', 9),\n];",
  });
  expect(text).toContain("| `CART_SIZE` | Sets the size of a cart. | `9` |");
  expect(text).not.toContain("MAIL_HOST");
});

test("Spring's properties have their variable, and the default that the application's file gives", async () => {
  const text = await sectionFor("configuration", {
    "pom.xml": "<project><artifactId>shop</artifactId></project>",
    "src/main/resources/application.yml": "cart:\n  max-size: 9\n  stale: 1\n---\ncart:\n  max-size: 2\n",
    "src/main/java/Cart.java":
      'import org.springframework.boot.*;\n@ConfigurationProperties(prefix = "cart")\nclass Cart {\n  private int maxSize = 5;\n  static final int FIXED = 1;\n}',
  });
  expect(text?.split("\n").slice(2)).toEqual(["| `cart.maxSize` | `CART_MAXSIZE` | `9` |"]);
});

test("a nested key has its whole path, and a default from another module", async () => {
  const text = await sectionFor("configuration", {
    "Cargo.toml": '[package]\nname = "shop"\nversion = "0.1.0"\n',
    "src/main.rs": "mod config;\nfn main() {}",
    "src/config/mod.rs": "mod defaults;\nmod types;",
    "src/config/defaults.rs": "pub fn size() -> u8 { 9 }",
    "src/config/types.rs": `use super::defaults;
#[derive(Deserialize)] pub struct Config { pub cart: Cart }
#[derive(Deserialize)] pub struct Cart { #[serde(default = "defaults::size")] pub size: u8 }`,
  });
  expect(text).toContain("| `cart.size` | `9` |");
});

test("CMake's options are said to be the build's", async () => {
  const files = { "CMakeLists.txt": 'project(shop)\noption(SHOP_SIMD "Use SIMD" ON)\n', "shop.c": "" };
  expect(await sectionFor("configuration", files)).toMatch(/has these build options[\s\S]*`SHOP_SIMD`/);
});

test("routes are shown without patterns and assets, and with a request", async () => {
  const code = String.raw`app.get("/health", alive);
app.post("/cart/:id(\\d+)", addItem);
app.get("/favicon.ico", icon);`;
  const text = await sectionFor("routes", service(code));
  expect(text).toContain("| `/cart/:id` | POST |");
  expect(text).toContain("curl http://localhost:4100/health");
  expect(text).not.toContain("favicon");
});

test("bare routes make a sentence, with no request that may need a login", async () => {
  const code = 'app.get("/status", () => {});\napp.get("/login", () => {});';
  expect(await sectionFor("routes", service(code))).toBe("Its routes include `GET /login` and `GET /status`.");
});
