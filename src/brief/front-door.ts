import type { SymbolFact } from "../facts/types.ts";
import type { Profile } from "./profile.ts";

const LANGUAGE_AFFIX =
  /^(php|py(thon)?|go|node|ruby|rust|java|lib)[-_]?|^(laravel|symfony|django|flask|fastapi|react|vue|express|rails|spring)[-_]|([-._](js|net|rb|rs|py|go|php|java|ruby|python|node|dotnet|c?sharp|cpp)|4j)$/g;

const letters = (name: string): string => name.toLowerCase().replace(/[\W_]/g, "");

/** Whether a symbol is the default export, or the one that the project is named after. */
export function frontDoorTest({ name }: Pick<Profile, "name">): (symbol: SymbolFact) => boolean {
  const own = name.toLowerCase().replace(/^.*\//, "");
  const names = new Set([own, own.replace(LANGUAGE_AFFIX, "")].map(letters));
  return (symbol) => !symbol.parent && (!!symbol.defaultExport || names.has(letters(symbol.name)));
}
