import { posix } from "node:path";
import { lazy } from "../base/collections.ts";
import { isInside, resolveInside } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import type { Lookup, Site } from "./site.ts";

/** The paths of the repository that a target names from each of these folders. */
export function pathsFrom(folders: readonly string[], path: string): string[] {
  return folders.flatMap((folder) => resolveInside(folder, path.replace(/^\/+/, "")) ?? []);
}

/** A path from a folder, if it is inside. */
export function below(folder: string, path: string): string | undefined {
  return isInside(path, folder) ? path.slice(folder ? folder.length + 1 : 0) : undefined;
}

/** A string that a config gives for a key, in YAML, TOML or JavaScript. */
export function setting(config: string, key: string): string | undefined {
  return new RegExp(`(?:^|[\\s{,])${key} *[:=] *["'\`]?([\\w./-]+)`).exec(config)?.[1];
}

export async function frontMatter(snapshot: Snapshot, path: string): Promise<string> {
  return /^(---|\+\+\+)\n([\s\S]{0,5000}?)\n\1/.exec((await snapshot.read(path)) ?? "")?.[2] ?? "";
}

function canonical(address: string): string {
  return posix
    .join("/", address)
    .replace(/(\/index)?\.html$/, "")
    .replace(/\/$/, "");
}

/** Follows a link as a browser does, from the address of its page. Plugins and redirects may serve more than the files. */
export function byAddress(
  snapshot: Snapshot,
  addressOf: NonNullable<Site["addressOf"]>,
): (path: string, from: string) => Promise<Lookup | undefined> {
  const files = lazy(async () => {
    const found = new Map<string, string>();
    for (const file of snapshot.entries.keys()) {
      const address = await addressOf(file);
      if (address !== undefined) found.set(canonical(address), file);
    }
    return found;
  });
  return async (path, from) => {
    const page = await addressOf(from);
    if (page === undefined) return undefined;
    const file = (await files()).get(
      canonical(path.startsWith("/") ? path : posix.join(page.replace(/[^/]*$/, ""), path)),
    );
    return { paths: file ? [file] : [], exhaustive: false };
  };
}
