import { listed } from "../../base/text.ts";
import type { EnvFact, OptionFact } from "../../facts/types.ts";
import { blocks, code, heading, inline, table } from "../../markdown/render.ts";
import { ENV_TEMPLATE } from "../../repo/paths.ts";
import { defaultCell } from "../material/command-reference.ts";
import { folded, pathLink, summary } from "../material/wording.ts";
import { settingLines } from "../prose/setting-line.ts";
import type { Section, SectionScope } from "../section.ts";
import { configFileOf, readConfigFile } from "./configuration/file.ts";
import { buildOptions, configKeys, propertiesOf } from "./configuration/keys.ts";
import { CONVENTIONAL, variablesOf } from "./configuration/variables.ts";

const MAX_VARIABLES = 150;
const MAX_OPEN_ROWS = 20;
const MAX_PLACES = 3;
const SELF_EVIDENT = /(^|_)(PORT|HOST|DATABASE_URL|SECRET_KEY)$/;

type Describe = (variable: EnvFact) => string | undefined;

function foldedIfLong(label: string, count: number, markdown: string): string {
  return count > MAX_OPEN_ROWS ? folded(`${count} ${label}`, markdown) : markdown;
}

/** The files that read the variables, where they are few enough to name. */
function placesOf(scope: SectionScope, variables: readonly EnvFact[]): string {
  const files = [...new Set(variables.map(({ file }) => file))];
  const isNamed = files.length <= MAX_PLACES && !files.some((file) => ENV_TEMPLATE.test(file));
  return isNamed ? ` in ${listed(files.map((file) => pathLink(scope, file)))}` : "";
}

function variableTable(scope: SectionScope, variables: readonly EnvFact[], describe: Describe): string {
  const cellsOf = (variable: EnvFact): string[] => [
    [variable.required && "Required.", inline(variable.description ?? "") || describe(variable)]
      .filter(Boolean)
      .join(" "),
    defaultCell(variable.name, variable.default),
    variable.default === undefined ? defaultCell(variable.name, variable.sample) : "",
  ];
  const bare = variables.filter((variable) => !cellsOf(variable).some(Boolean));
  // A few gaps leave a table readable. More names than that go in a sentence.
  const apart = bare.length * 3 > variables.length ? bare : [];
  const tabled = variables.filter((variable) => !apart.includes(variable));
  const rows = tabled.map((variable) => [code(variable.name), ...cellsOf(variable)]);
  const untold = tabled.filter(({ description, file }) => !description && !ENV_TEMPLATE.test(file));
  const where = apart.length === 0 && untold.length * 2 > tabled.length && placesOf(scope, untold);
  const names = listed(apart.map(({ name }) => code(name)));
  const markdown = blocks(
    rows.length > 0 && table(["Environment variable", "Description", "Default", "Example"], rows),
    apart.length > 0 &&
      `The code${placesOf(scope, apart)} ${rows.length > 0 ? `also reads ${names}` : `reads ${names} from the environment`}.`,
  );
  return blocks(
    foldedIfLong("environment variables", variables.length, markdown),
    where && `See how ${rows.length > 1 ? "they are" : "it is"} used${where}.`,
  );
}

function keyTable(label: string, keys: readonly OptionFact[]): string {
  const rows = keys.map((key) => [
    code(key.name),
    key.env ? code(key.env) : "",
    summary(key.description),
    defaultCell(key.name, key.default),
  ]);
  return foldedIfLong("settings", keys.length, table([label, "Environment variable", "Description", "Default"], rows));
}

export const configuration: Section = {
  id: "configuration",
  heading: "Configuration",
  // The usage section lists a flag's variable beside the flag, and readers know the conventional ones.
  suits(profile) {
    const besideFlags = new Set(profile.facts.of("flag").map(({ env, program, hidden }) => program && !hidden && env));
    return (
      !!configFileOf(profile) ||
      [configKeys, propertiesOf, buildOptions].some((keysOf) => keysOf(profile).length > 0) ||
      variablesOf(profile).some(({ name }) => !besideFlags.has(name) && !CONVENTIONAL.test(name))
    );
  },
  async draft(scope) {
    const file = await readConfigFile(scope);
    const [properties, options, declared] = [propertiesOf(scope), buildOptions(scope), configKeys(scope)];
    const variables = variablesOf(scope, file?.variables)
      .filter(({ name }) => !properties.some(({ env }) => env === name))
      .slice(0, MAX_VARIABLES);
    const names = new Set(scope.facts.of("env").map(({ name }) => name.toLowerCase()));
    // One type may give both, and its keys then add nothing. Nor do they beside a file that is shown whole.
    const keys = file?.quote || declared.every(({ name }) => names.has(name.toLowerCase())) ? [] : declared;
    const sources = [...variables, ...properties, ...keys, ...options, ...(file ? [{ file: file.path, line: 1 }] : [])];
    if (sources.length === 0) return undefined;
    const lines = settingLines(
      scope,
      variables.filter(
        ({ name, description, file }) =>
          !description && !CONVENTIONAL.test(name) && !SELF_EVIDENT.test(name) && !ENV_TEMPLATE.test(file),
      ),
    );
    const shown = file && pathLink(scope, file.path);
    const lead = file?.isSample ? `${shown} is a sample configuration file` : `Its settings are in ${shown}`;
    const render = (pieces: readonly (string | undefined)[]): string =>
      blocks(
        file && `${lead}${file.quote ? ":" : "."}`,
        file?.quote,
        keys[0] && blocks(`The keys are declared in ${pathLink(scope, keys[0].file)}.`, keyTable("Key", keys)),
        properties.length > 0 && keyTable("Spring property", properties),
        variables.length > 0 && variableTable(scope, variables, lines.describer(pieces)),
        options[0] &&
          blocks(
            sources.length > options.length && heading(scope.depth + 1, "Build options"),
            `${pathLink(scope, options[0].file)} has these build options. Pass one to CMake as \`-DNAME=VALUE\`.`,
            keyTable("Option", options),
          ),
      );
    return { body: render([]), prose: { slots: lines.slots, render }, sources };
  },
};
