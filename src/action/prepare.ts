// This runs before anything is installed, so nothing that it imports may import a package.
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../base/package.ts";
import { cacheRoot } from "../repo/cache.ts";
import { installKey, modelsPrefix, sharesCache } from "./cache-keys.ts";

// A copy has the same path in every run, which a cache needs, and leaves the workspace of `uses: ./` alone.
const home = join(`${process.env.RUNNER_TEMP}`, "docvouch");
for (const path of ["src", "package-lock.json", "model-stack.lock.json", "proofreader.lock.json"]) {
  cpSync(join(packageRoot, path), join(home, path), { recursive: true });
}

// npm would run the `prepare` script, which builds a bundle that the Action does not use.
const manifest = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
writeFileSync(join(home, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));

const keys = { "install-key": installKey(), "models-prefix": modelsPrefix() };
const saves = process.env.RUNNER_ENVIRONMENT !== "self-hosted" && sharesCache();
const outputs = { home, cache: cacheRoot(), ...keys, saves };
for (const [name, value] of Object.entries(outputs))
  appendFileSync(`${process.env.GITHUB_OUTPUT}`, `${name}=${value}\n`);
