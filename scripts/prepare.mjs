// Builds the command whenever npm installs or packs docvouch from source.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const { env } = process;
const isGlobal = env.npm_config_global === "true";
const isGitClone = /[\\/]tmp[\\/]git-clone/.test(process.cwd());

function npm(cwd, ...args) {
  const here = ["--global=false", "--location=project", "--prefix=.", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [env.npm_execpath, ...args, ...here], { cwd, stdio: ["ignore", 2, 2] });
}

/** Without the tools of the tests and the packages that run models, which take over a gigabyte. */
function manifestForBuild() {
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  const source = readdirSync("src", { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readFileSync(join("src", file), "utf8").replace(/^import type [^;]*;|typeof import\(.*?\)/gm, ""))
    .join("\n");
  const isNeeded = (name) => name === "esbuild" || new RegExp(`(from |import\\()"${name}["/]`).test(source);
  const needed = Object.entries(manifest.devDependencies).filter(([name]) => isNeeded(name));
  return { ...manifest, devDependencies: Object.fromEntries(needed) };
}

/** In another folder, since npm may be unpacking the install's own dependencies into this one meanwhile. */
function buildElsewhere() {
  const folder = mkdtempSync(join(tmpdir(), "docvouch-build-"));
  try {
    for (const name of ["src", "scripts", "package-lock.json", "tsconfig.json"])
      cpSync(name, join(folder, name), { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify(manifestForBuild()));
    npm(folder, "install", "--include=dev");
    execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: folder, stdio: "inherit" });
    rmSync("dist", { recursive: true, force: true });
    cpSync(join(folder, "dist"), "dist", { recursive: true });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** For a global install from a git URL, npm links the package to its temporary clone, which it then deletes. */
function replaceDoomedLink() {
  const installed = join(
    env.npm_config_global_prefix,
    process.platform === "win32" ? "" : "lib",
    "node_modules/docvouch",
  );
  const isLastStep = isGitClone && !env._PACOTE_NO_PREPARE_;
  if (!isLastStep || !existsSync(installed) || realpathSync(installed) !== realpathSync(".")) return;
  npm(".", "ci", "--omit=dev");
  unlinkSync(installed);
  cpSync("node_modules", join(installed, "node_modules"), { recursive: true, verbatimSymlinks: true });
}

// A global install does not bring the build's own dependencies. From a git URL, it runs this script twice.
if (!isGlobal || existsSync("node_modules/esbuild")) await import("./build.mjs");
else if (!isGitClone || !existsSync("dist")) buildElsewhere();
if (isGlobal) replaceDoomedLink();
