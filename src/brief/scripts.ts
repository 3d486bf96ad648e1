import { posix } from "node:path";
import { shellWord } from "../base/text.ts";
import { Facts } from "../facts/facts.ts";
import type { Fact, ProgramFact } from "../facts/types.ts";
import { languageOfPath } from "../languages/index.ts";

const MAX_SCRIPTS = 8;
const SCRIPT_PLACE = /^((bin|exe|src)\/)?(?!(install|uninstall|setup|manage|conftest|build|release)\b)[^/]+$/;

const FIRST = /(^|\/)(train|main|run)\.\w+$/;
/** Research code keeps its entry points among its modules. */
const EXPERIMENT = /^[^/]+\/(train|eval|predict|infer|main|run)\w*\.\w+$/;

/** Where nothing is installed as a program, the scripts that take options are what users run. Without a package, any script is. */
export function withScripts(facts: Facts, folder: string): Facts {
  if (facts.of("program").length > 0 || facts.of("package").some(({ packaged }) => packaged)) return facts;
  const local = (file: string): string => posix.relative(`/${folder}`, `/${file}`);
  const others = facts.of("package").some(({ name }) => name) ? [] : facts.of("entry");
  const files = [...new Set([...facts.of("flag"), ...others].map(({ file }) => file))].filter(
    (file) => SCRIPT_PLACE.test(local(file)) || EXPERIMENT.test(local(file)),
  );
  const scripts = new Map<string, ProgramFact>();
  const rank = (file: string): number => Number(!FIRST.test(local(file)));
  for (const file of files.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_SCRIPTS)) {
    const language = languageOfPath(file);
    const name = [language?.runner, shellWord(language ? local(file) : `./${local(file)}`)].filter(Boolean).join(" ");
    const isUpkeep = facts
      .of("package")
      .some(({ name: own, ecosystem }) => own && !language?.ecosystems?.includes(ecosystem));
    if (!isUpkeep && (!language || language.runner))
      scripts.set(file, { kind: "program", file, line: 1, name, entry: file, script: true });
  }
  const owned = (fact: Fact): Fact =>
    fact.kind === "flag" || fact.kind === "command" ? { ...fact, program: scripts.get(fact.file)?.name } : fact;
  return scripts.size > 0
    ? new Facts([...facts.all.map(owned), ...scripts.values()], facts.skips, facts.unknown)
    : facts;
}
