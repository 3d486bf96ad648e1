import { groupBy } from "../base/collections.ts";
import type { Skip } from "../base/plan.ts";
import type { Fact, FactOf } from "./types.ts";

/** What the parsers found in a snapshot, in the order of files and lines. */
export class Facts {
  readonly all: readonly Fact[];
  /** Manifests that did not parse, and languages that have no parser. */
  readonly skips: readonly Skip[];
  readonly #byKind: Map<Fact["kind"], Fact[]>;

  constructor(all: readonly Fact[], skips: readonly Skip[] = []) {
    this.all = all;
    this.skips = skips;
    this.#byKind = groupBy(all, (fact) => fact.kind);
  }

  of<Kind extends Fact["kind"]>(kind: Kind): readonly FactOf<Kind>[] {
    return (this.#byKind.get(kind) ?? []) as FactOf<Kind>[];
  }

  where(keep: (fact: Fact) => boolean): Facts {
    return new Facts(this.all.filter(keep), this.skips);
  }
}
