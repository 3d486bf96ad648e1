import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const manifest = JSON.parse(readFileSync(`${root}package.json`, "utf8"));

// These are hundreds of tiny modules on every command's start-up path, so they load several times faster bundled.
const BUNDLED =
  /^(remark-|unified$|unist-|mdast-|vfile$|zod$|yaml$|semver$|diff$|commander$|picomatch$|ignore$|stemmer$|string-width$|github-slugger$|smol-toml$|fast-xml-parser$)/;
// The App's libraries are dev dependencies, and so are bundled too: installed whole, they take 50 MB.
const external = Object.keys(manifest.dependencies).filter((name) => !BUNDLED.test(name));

// string-width takes 60 ms to load, and only a fix in a table needs it. esbuild runs a required module on first use.
const lazyWidth = {
  name: "lazy-width",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^string-width$/, namespace: "file" }, ({ path }) => ({ path, namespace: "lazy" }));
    onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'export default (text) => require("string-width").default(text);',
      resolveDir: root,
    }));
  },
};

// A script can only require a package, so its caller imports those that need it. Awaiting a module calls its `then`.
const importedByCaller = {
  name: "imported-by-caller",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^@actions\/core$/ }, ({ path }) => ({ path, namespace: "caller" }));
    onLoad({ filter: /./, namespace: "caller" }, ({ path }) => ({
      contents: `export const then = (...ends) => importPackage("${path}").then(...ends);`,
    }));
  },
};

const shared = {
  absWorkingDir: root,
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
};

rmSync(`${root}dist`, { recursive: true, force: true });
await build({
  ...shared,
  entryPoints: { docvouch: "src/cli/main.ts" },
  splitting: true,
  format: "esm",
  external,
  plugins: [lazyWidth],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});

// src/cli/compiled.ts runs this script.
await build({
  ...shared,
  entryPoints: { check: "src/cli/check-only.ts" },
  format: "cjs",
  minifyWhitespace: true,
  lineLimit: 200,
  external,
  plugins: [lazyWidth, importedByCaller],
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '(function (require, moduleUrl, importPackage) { "use strict";' },
  footer: { js: "})" },
});
// Text in ASCII loads without being decoded. esbuild escapes strings, and leaves patterns and comments.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const source = readFileSync(`${root}dist/check.js`, "utf8").replace(/[\u0080-\uffff]/g, escaped);
writeFileSync(`${root}dist/check.js`, source);
// Bytecode holds only the functions that have been compiled, and is refused if V8's flags differ when it is read.
setFlagsFromString("--no-lazy");
const script = new Script(source, { filename: "docvouch/dist/check.js" });
setFlagsFromString("--lazy");
writeFileSync(`${root}dist/check.bytecode`, script.createCachedData());
