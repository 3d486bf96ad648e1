// Builds the command whenever npm installs or packs docvouch from source.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { env } = process;
const isGlobal = env.npm_config_global === "true";

function npm(...args) {
  const here = ["--global=false", "--location=project", "--prefix=.", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [env.npm_execpath, ...args, ...here], { stdio: ["ignore", 2, 2] });
}

/** For a global install from a git URL, npm links the package to its temporary clone, which it then deletes. */
function replaceDoomedLink() {
  const installed = join(
    env.npm_config_global_prefix,
    process.platform === "win32" ? "" : "lib",
    "node_modules/docvouch",
  );
  const isLastStep = /[\\/]tmp[\\/]git-clone/.test(process.cwd()) && !env._PACOTE_NO_PREPARE_;
  if (!isLastStep || !existsSync(installed) || realpathSync(installed) !== realpathSync(".")) return;
  npm("prune", "--omit=dev");
  unlinkSync(installed);
  cpSync("node_modules", join(installed, "node_modules"), { recursive: true, verbatimSymlinks: true });
}

// A global install does not bring the build's own dependencies.
if (isGlobal && !existsSync("node_modules/esbuild")) npm("ci", "--include=dev");
await import("./build.mjs");
if (isGlobal) replaceDoomedLink();
