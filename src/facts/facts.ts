import { groupBy } from "../base/collections.ts";
import type { Skip } from "../base/plan.ts";
import { languageOfPath } from "../languages/index.ts";
import { folderOf } from "../repo/paths.ts";
import { foldersAbove } from "./link/targets.ts";
import type { Fact, FactOf, PackageFact } from "./types.ts";

/** What the parsers found in a snapshot, in the order of files and lines. */
export class Facts {
  readonly all: readonly Fact[];
  /** Manifests that did not parse, and languages that have no parser. */
  readonly skips: readonly Skip[];
  /** The sources and manifests that could not be read, or that the parser did not wholly understand. */
  readonly unknown: ReadonlySet<string>;
  readonly #byKind: Map<Fact["kind"], Fact[]>;
  #packages: Map<string, PackageFact[]>;

  constructor(all: readonly Fact[], skips: readonly Skip[] = [], unknown: ReadonlySet<string> = new Set()) {
    this.all = all;
    this.skips = skips;
    this.unknown = unknown;
    this.#byKind = groupBy(all, (fact) => fact.kind);
    this.#packages = groupBy(this.of("package"), ({ file }) => folderOf(file));
  }

  of<Kind extends Fact["kind"]>(kind: Kind): readonly FactOf<Kind>[] {
    return (this.#byKind.get(kind) ?? []) as FactOf<Kind>[];
  }

  where(keep: (fact: Fact) => boolean): Facts {
    const some = new Facts(this.all.filter(keep), this.skips, this.unknown);
    some.#packages = this.#packages;
    return some;
  }

  /** Whether a file may declare more than its facts show. Those that it has are still true. */
  isUnknown(path: string): boolean {
    return this.unknown.has(path);
  }

  /** The package that owns a file: the one that it declares, or the nearest around it, of its own language if any is. */
  packageOf(path: string): PackageFact | undefined {
    const around = [...foldersAbove(path)].flatMap((folder) => this.#packages.get(folder) ?? []);
    const ecosystems = languageOfPath(path)?.ecosystems ?? [];
    return (
      around.find(({ file }) => file === path) ??
      around.find(({ ecosystem }) => ecosystems.includes(ecosystem)) ??
      around[0]
    );
  }
}
