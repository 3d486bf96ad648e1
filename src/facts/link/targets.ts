import { posix } from "node:path";
import { groupBy, lazy } from "../../base/collections.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import type { Ecosystem, PackageFact } from "../types.ts";

const TAIL_SEGMENTS = 3;

export function* foldersAbove(path: string): Generator<string> {
  for (let folder = path; folder; ) {
    folder = folderOf(folder);
    yield folder;
  }
}

/** What it takes to find the file that an import names: the repository's paths and its packages. */
export class Targets {
  readonly snapshot: Snapshot;
  readonly packages: readonly PackageFact[];
  readonly #packages = new Map<string, PackageFact>();
  readonly #byTail = Array.from({ length: TAIL_SEGMENTS }, (_, index) =>
    lazy(() =>
      groupBy(this.snapshot.files, (path) =>
        path
          .split("/")
          .slice(-1 - index)
          .join("/"),
      ),
    ),
  );

  constructor(snapshot: Snapshot, packages: readonly PackageFact[]) {
    this.snapshot = snapshot;
    this.packages = packages;
    for (const fact of packages) {
      this.#packages.set(`${fact.ecosystem} in ${folderOf(fact.file)}`, fact);
      if (fact.name) this.#packages.set(`${fact.ecosystem} named ${fact.name}`, fact);
      if (fact.name) this.#packages.set(`${fact.ecosystem} named ${fact.name.replaceAll("-", "_")}`, fact);
    }
  }

  named(name: string | undefined, ecosystem: Ecosystem): PackageFact | undefined {
    return this.#packages.get(`${ecosystem} named ${name}`);
  }

  packageIn(folder: string, ecosystem: Ecosystem): PackageFact | undefined {
    return this.#packages.get(`${ecosystem} in ${folder}`);
  }

  /** The nearest package around a file. */
  packageOf(path: string, ecosystem: Ecosystem): PackageFact | undefined {
    for (const folder of foldersAbove(path)) {
      const found = this.packageIn(folder, ecosystem);
      if (found) return found;
    }
    return undefined;
  }

  firstFile(...paths: string[]): string | undefined {
    return paths.map((path) => posix.join(".", path)).find((path) => this.snapshot.entries.get(path)?.type === "file");
  }

  /** The files whose paths end with these whole segments. */
  endingWith(tail: string): string[] {
    const segments = tail.split("/").slice(-TAIL_SEGMENTS);
    const near = this.#byTail[segments.length - 1]?.().get(segments.join("/")) ?? [];
    return near.filter((path) => path === tail || path.endsWith(`/${tail}`));
  }
}
