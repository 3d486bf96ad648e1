// Takes out of package-lock.json what `npm ci` would download for nothing. npm follows the lockfile, and keeps it so.
import { readFileSync, writeFileSync } from "node:fs";

// A machine with a GPU gets its build of llama.cpp on first use, and only a browser loads onnxruntime-web.
const UNUSED = /(^|node_modules\/)(@node-llama-cpp\/[\w-]+-(cuda|cuda-ext|vulkan)|onnxruntime-web)($|\/)/;

const lockfile = JSON.parse(readFileSync("package-lock.json", "utf8"));
for (const [path, { dependencies = {}, optionalDependencies = {} }] of Object.entries(lockfile.packages)) {
  if (UNUSED.test(path)) delete lockfile.packages[path];
  for (const edges of [dependencies, optionalDependencies]) {
    for (const name of Object.keys(edges)) if (UNUSED.test(name)) delete edges[name];
  }
}
// Its script fetches CUDA libraries, and npm 10 ignores `allowScripts`.
delete lockfile.packages["node_modules/onnxruntime-node"].hasInstallScript;
writeFileSync("package-lock.json", `${JSON.stringify(lockfile, undefined, 2)}\n`);
