import type { Location } from "../../base/plan.ts";
import { byVersion } from "../../base/text.ts";
import { LANGUAGES } from "../../languages/index.ts";
import type { RuntimeFact } from "../types.ts";

/** Nothing where a range has no lower bound that it includes, as with `<4` or `>3.8`. */
function lowerBound(range: string): string | undefined {
  return /(?:^|[\s,])(?:>=|\^|~=?|==?|(?<![<>!=]\s?)(?=[v\d]))\s?v?(\d+(?:\.\d+)*)/.exec(range.trim())?.[1];
}

function minimumOf(constraint: string): string | undefined {
  const bounds = constraint.split("||").map(lowerBound);
  return bounds.every((bound) => bound !== undefined) ? bounds.sort(byVersion)[0] : undefined;
}

export function runtimeFacts(name: RuntimeFact["name"], constraint: string | undefined, at: Location): RuntimeFact[] {
  return constraint ? [{ kind: "runtime", ...at, name, constraint, minimum: minimumOf(constraint) }] : [];
}

export const RUNTIME_TITLES: Record<string, string> = Object.assign({}, ...LANGUAGES.map(({ runtimes }) => runtimes));
