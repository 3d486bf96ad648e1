import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { shortHash } from "../base/hash.ts";
import { packageRoot } from "../base/package.ts";
import { modelSource } from "../model/settings.ts";
import { cacheRoot } from "../repo/cache.ts";
import { readEvent } from "./event.ts";

/**
 * Whether other runs can read what this one saves. A cache from any other branch, or from a pull request, serves only
 * that one and evicts the repository's own. A comment's run cannot save at all.
 */
export function sharesCache(): boolean {
  const { name, payload } = readEvent();
  const isOnDefaultBranch = process.env.GITHUB_REF === `refs/heads/${payload.repository?.default_branch}`;
  return name === "schedule" || (isOnDefaultBranch && name !== "issue_comment");
}

export function installKey(): string {
  const { platform, arch, versions, env } = process;
  const lockfile = readFileSync(join(packageRoot, "package-lock.json"), "utf8");
  return [env.ImageOS ?? platform, arch, versions.modules, shortHash(lockfile, 16)].join("-");
}

export function modelsPrefix(): string {
  return `docvouch-models-${shortHash(modelSource({ model: process.env.INPUT_MODEL }).model)}-`;
}

/** A cache cannot be changed, so its key names its files: one saved after a failed download is then replaced. */
export function modelsKey(): string | undefined {
  const folder = join(cacheRoot(), "models");
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : [];
  return files.length > 0 ? modelsPrefix() + shortHash(files.join("\n")) : undefined;
}
