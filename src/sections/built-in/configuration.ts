import { posix } from "node:path";
import { groupBy, uniqueBy } from "../../base/collections.ts";
import { listed } from "../../base/text.ts";
import type { Profile } from "../../brief/profile.ts";
import type { EnvFact, OptionFact } from "../../facts/types.ts";
import { blocks, code, heading, inline, table } from "../../markdown/render.ts";
import { ENV_TEMPLATE } from "../../repo/paths.ts";
import { defaultCell } from "../material/command-reference.ts";
import { folded, pathLink, summary } from "../material/wording.ts";
import { settingLines } from "../prose/setting-line.ts";
import type { Section, SectionScope } from "../section.ts";

const MAX_VARIABLES = 150;
const MAX_KEYS = 80;
const MAX_OPEN_ROWS = 20;
const MAX_PLACES = 3;
// The system, a build tool or a CI service sets these. They are not the project's settings, nor is one that an underscore marks as private.
const AMBIENT =
  /^(_\w*|HOME(DRIVE|PATH)?|PATH(EXT)?|EDITOR|VISUAL|PAGER|BROWSER|HIST\w+|DISPLAY|TZ|PYTHON\w+|VIRTUAL_ENV|BUNDLE_\w+|DJANGO_SETTINGS_MODULE|SSH_\w+|(OLD)?PWD|SHELL|COMSPEC|(COLOR)?TERM(_\w+)?|USER(NAME|PROFILE)?|LOGNAME|HOSTNAME|DYNO|TE?MP(DIR)?|LANG|LC_\w+|(LOCAL)?APPDATA|SYSTEMROOT|WINDIR|PROGRAM(FILES|DATA)\w*|OS(TYPE)?|MSYSTEM|COLUMNS|LINES|CI(_\w+)?|GO(111MODULE|FLAGS|PATH|ROOT|OS|ARCH)|OUT_DIR|TARGET|PROFILE|CARGO(_\w+)?|npm_\w+|NODE_(OPTIONS|PATH)|TS_NODE\w*|ACTIONS_\w+|GITLAB_CI|APPVEYOR\w*|TRAVIS\w*|CIRCLE\w*|CIRRUS_CI|TF_BUILD|JEST_\w+|VITEST\w*|PYTEST_\w+|ANSICON\w*|TMUX\w*|(\w+_)?TEST_\w+|RAILS_(M(AX|IN)_THREADS|LOG_\w+|SERVE_\w+)|WEB_CONCURRENCY|PIDFILE|GIT_(DIR|WORK_TREE|INDEX_FILE|\w+_PATHSPECS)|RUNNER_\w+|(INPUT|STATE)_[\w-]+|GITHUB_(?!TOKEN)\w+)$/i;
const CONVENTIONAL = /^((NO|FORCE)_COLOR|CLICOLOR\w*|DEBUG|(NODE|RACK|RAILS)_ENV|XDG_\w+)$/;
const SELF_EVIDENT = /(^|_)(PORT|HOST|DATABASE_URL|SECRET_KEY)$/;
const BUILD_FILE = /(^|\/)(build\.rs|setup\.py|noxfile\.py|[\w.-]+\.config\.[\w.-]+|\.\w+rc\.\w+)$/;

function variablesOf({ facts, name: project }: Profile): EnvFact[] {
  const ofFlags = facts
    .of("flag")
    .flatMap(({ env, file, line, name, hidden, program, default: value }): EnvFact[] =>
      env && program && !hidden
        ? [{ kind: "env", name: env, file, line, default: value, description: `Sets \`${name}\`.` }]
        : [],
    );
  const read = facts.of("env").filter(({ name, file }) => !AMBIENT.test(name) && !BUILD_FILE.test(file));
  const merged = [...groupBy([...ofFlags, ...read], ({ name }) => name).values()].map((uses) => {
    const defaults = uniqueBy(
      uses.flatMap((use) => use.default ?? []),
      String,
    );
    const best =
      uses.find(({ description }) => description) ??
      uses.find(({ file }) => !ENV_TEMPLATE.test(file)) ??
      (uses[0] as EnvFact);
    const file = uses.find((use) => !ENV_TEMPLATE.test(use.file))?.file ?? best.file;
    const sample = uses.find((use) => use.sample)?.sample;
    return {
      ...best,
      ...(!best.description && { file }),
      sample,
      required: uses.some((use) => use.required),
      default: defaults.length === 1 ? defaults[0] : undefined,
    };
  });
  const isOwn = ({ name }: EnvFact): number => Number(name.startsWith(project.toUpperCase().replace(/\W/g, "_")));
  // Frameworks read dozens of variables that the project never uses. Its own template names those that matter.
  const inTemplate = new Set(read.filter(({ file }) => ENV_TEMPLATE.test(file)).map(({ name }) => name));
  const wanted =
    inTemplate.size > 0 && merged.length > 2 * MAX_OPEN_ROWS
      ? merged.filter(({ name }) => inTemplate.has(name))
      : merged;
  return wanted.sort((a, b) => isOwn(b) - isOwn(a) || (a.name < b.name ? -1 : 1));
}

type Describe = (variable: EnvFact) => string | undefined;

function foldedIfLong(label: string, count: number, markdown: string): string {
  return count > MAX_OPEN_ROWS ? folded(`${count} ${label}`, markdown) : markdown;
}

function variableTable(scope: SectionScope, variables: readonly EnvFact[], describe: Describe): string {
  const rows = variables.map((variable) => [
    code(variable.name),
    [variable.required && "Required.", inline(variable.description ?? "") || describe(variable)]
      .filter(Boolean)
      .join(" "),
    defaultCell(variable.name, variable.default),
    variable.default === undefined ? defaultCell(variable.name, variable.sample) : "",
  ]);
  const files = [...new Set(variables.filter(({ description }) => !description).map(({ file }) => file))];
  const read = files.filter((file) => !ENV_TEMPLATE.test(file));
  const places = listed(read.map((file) => pathLink(scope, file)));
  const where = read.length > 0 && read.length <= MAX_PLACES ? ` in ${places}` : "";
  // Names alone make no table.
  if (rows.every((cells) => cells.slice(1).every((cell) => !cell)))
    return `The code${where} reads ${listed(rows.map(([name = ""]) => name))} from the environment.`;
  const markdown = table(["Environment variable", "Description", "Default", "Example"], rows);
  const isTold = rows.filter(([, description]) => description).length > rows.length / 2;
  return blocks(
    foldedIfLong("environment variables", rows.length, markdown),
    !isTold &&
      where &&
      variables.filter(({ file }) => read.includes(file)).length * 2 > rows.length &&
      `See how ${rows.length > 1 ? "they are" : "it is"} used${where}.`,
  );
}

/** The keys of the type that holds the project's config file. Nested types are a click away. */
function configKeys({ facts }: Profile): OptionFact[] {
  const keys = facts
    .of("option")
    .filter(
      ({ source, name, parent = "", deprecated }) =>
        source === "config" &&
        !deprecated &&
        !(parent === "CMake" && /TEST|EXAMPLE|SAMPLE|INSTALL|BENCH/.test(name)) &&
        /^(App)?(Config(uration)?|Settings)$|^CMake$/.test(parent),
    );
  const types = groupBy(keys, ({ file, parent }) => `${file} ${parent}`);
  const [largest = []] = [...types.values()].sort((a, b) => b.length - a.length);
  // A type whose keys nobody explained is as often a message or an internal state as a file that users write.
  const explained = largest.filter(({ description, default: value }) => summary(description) || value);
  return largest.length <= MAX_KEYS && 2 * explained.length >= largest.length ? largest : [];
}

/** The data file that an application ships its settings in. */
function configFile({ launch, checkout, folder }: Profile): string | undefined {
  const names = ["config", "config/config", "config/default", "settings"].flatMap((stem) =>
    ["toml", "yaml", "yml", "json"].map((extension) => `${stem}.${extension}`),
  );
  const file = launch && checkout.find(...names);
  return file ? posix.join(folder, file) : undefined;
}

export const configuration: Section = {
  id: "configuration",
  heading: "Configuration",
  // The usage section lists a flag's variable beside the flag, and readers know the conventional ones.
  suits(profile) {
    const besideFlags = new Set(profile.facts.of("flag").map(({ env, program, hidden }) => program && !hidden && env));
    return (
      !!configFile(profile) ||
      configKeys(profile).length > 0 ||
      variablesOf(profile).some(({ name }) => !besideFlags.has(name) && !CONVENTIONAL.test(name))
    );
  },
  draft(scope) {
    const variables = variablesOf(scope).slice(0, MAX_VARIABLES);
    const names = new Set(scope.facts.of("env").map(({ name }) => name.toLowerCase()));
    const declaredKeys = configKeys(scope);
    // One type may give both, and its keys then add nothing.
    const keys = declaredKeys.every(({ name }) => names.has(name.toLowerCase())) ? [] : declaredKeys;
    const file = configFile(scope);
    if (variables.length + keys.length === 0 && !file) return undefined;
    const keyRows = keys.map((key) => [code(key.name), summary(key.description), defaultCell(key.name, key.default)]);
    const declared = keys[0] && `The settings are declared in ${pathLink(scope, keys[0].file)}.`;
    const lines = settingLines(
      scope,
      variables.filter(
        ({ name, description, file }) =>
          !description && !CONVENTIONAL.test(name) && !SELF_EVIDENT.test(name) && !ENV_TEMPLATE.test(file),
      ),
    );
    const render = (pieces: readonly (string | undefined)[]): string =>
      blocks(
        file && `Its settings are in ${pathLink(scope, file)}.`,
        variables.length > 0 && variableTable(scope, variables, lines.describer(pieces)),
        declared && variables.length > 0 && heading(scope.depth + 1, "Settings"),
        declared &&
          blocks(declared, foldedIfLong("settings", keys.length, table(["Key", "Description", "Default"], keyRows))),
      );
    return { body: render([]), prose: { slots: lines.slots, render }, sources: [...variables, ...keys] };
  },
};
