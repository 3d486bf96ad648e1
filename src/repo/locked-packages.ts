import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { messageOf } from "../base/errors.ts";

export interface Lockfile {
  packages: Record<string, Partial<Record<"dependencies" | "optionalDependencies", Record<string, string>>>>;
}

const LOADER = "load.mjs";
const INSTALL_MILLISECONDS = 15 * 60 * 1000;

export function npm(folder: string, ...args: string[]): Promise<unknown> {
  const options = { cwd: folder, timeout: INSTALL_MILLISECONDS, shell: process.platform === "win32" };
  return promisify(execFile)("npm", [...args, "--global=false", "--prefix=.", "--loglevel=error"], options);
}

/** Installs exactly a lockfile's packages, and runs none of their scripts. A failure's message is what npm said. */
export async function installLocked(
  folder: string,
  lockfile: Lockfile,
  finish?: (draft: string) => Promise<void>,
): Promise<void> {
  // Built beside its place, so that another process never sees half an install.
  let draft: string | undefined;
  try {
    await mkdir(dirname(folder), { recursive: true });
    draft = await mkdtemp(`${folder}.new-`);
    const manifest = { ...lockfile.packages[""], private: true, allowScripts: { "hnswlib-node": true } };
    await writeFile(join(draft, "package.json"), JSON.stringify(manifest));
    await writeFile(join(draft, "package-lock.json"), JSON.stringify(lockfile));
    await writeFile(join(draft, LOADER), "export default (name) => import(name);\n");
    // The install script of ONNX Runtime would fetch CUDA libraries, and embeddings run on the CPU.
    await npm(draft, "ci", "--ignore-scripts", "--include=optional", "--prefer-offline", "--no-audit", "--no-fund");
    await finish?.(draft);
    await rename(draft, folder);
  } catch (cause) {
    if (existsSync(folder)) return;
    const said = (cause as { stderr?: string }).stderr?.trim().split("\n").slice(0, 3).join(" ");
    throw new Error(said || messageOf(cause), { cause });
  } finally {
    if (draft) await rm(draft, { recursive: true, force: true });
  }
}

/** Imports a package from a folder that `installLocked` made. */
export async function importLocked<Module>(folder: string, name: string): Promise<Module> {
  return (await import(pathToFileURL(join(folder, LOADER)).href)).default(name);
}
