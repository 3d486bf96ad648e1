import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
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

rmSync(`${root}dist`, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { docvouch: "src/cli/main.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external,
  plugins: [lazyWidth],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
