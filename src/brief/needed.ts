import type { Facts } from "../facts/facts.ts";
import type { EnvFact } from "../facts/types.ts";
import { languageOfPath } from "../languages/index.ts";
import type { Profile } from "./profile.ts";

/** A framework loads these by their names. */
const OF_SETTINGS = /settings|config|env\b/i;

function isLoaded(facts: Facts, file: string): boolean {
  return (
    !languageOfPath(file)?.runner ||
    OF_SETTINGS.test(file) ||
    facts.of("import").some(({ target }) => target === file) ||
    facts.of("listener").some((each) => each.file === file)
  );
}

/** Whether the project does not start without a variable. A script that nothing loads insists only for itself. */
export function isRequired({ facts, launch, programs }: Profile, { required, file }: EnvFact): boolean {
  const isStarted = programs.some(({ entry }) => entry === file) || !file.includes("/") || !!launch?.run.includes(file);
  return !!required && (!launch || isStarted || isLoaded(facts, file));
}
