import { posix } from "node:path";
import { groupBy } from "../base/collections.ts";
import { listed, shellWord } from "../base/text.ts";
import type { EnvFact } from "../facts/types.ts";
import type { Launch } from "../languages/setup.ts";
import { code } from "../markdown/render.ts";
import { ENV_TEMPLATE, folderOf, isInside, isTest } from "../repo/paths.ts";
import { fromFolder, type Profile } from "./profile.ts";
import { skeletonRole } from "./skeleton.ts";

const SAMPLE = /^(?:example|sample)[._-](?=\w+\.)|[._-](?:example|sample|dist|template|tmpl|default)(?=(\.\w+)?$)/;
const SETTINGS_PLACE = /^((config|conf|configs|src|user|includes?)\/)?[\w.-]+$/;
/** The settings of linters and test runners, which the application does not read. */
const OF_TOOLS = /php(unit|cs|stan|-cs|md|spec|doc)|psalm|behat|infection|rector|pre-commit|eslint|rubocop/;
const CREDENTIAL = /(^|_)(TOKEN|API_?KEY|SECRET(_KEY)?|CLIENT_ID)$/;
const PLACEHOLDER = /^(your|<.+>$|change.?me|replace)/i;
export const OF_SERVER: RegExp = /^(DB|DATABASE|POSTGRES|PG|MYSQL|MONGO|REDIS)/;
const OF_LOGIN = /SECRET|TOKEN|PASS|KEY$/;
const MAX_NAMED = 5;
const LOADER =
  /dot-?env|environ|envfile|cleanenv|viper|decouple|pydantic|dynaconf|starlette.config|nestjs\/config|prisma/i;
const MAX_SAMPLES = 3;

/** A file of settings that the reader copies. */
export interface Template {
  from: string;
  to: string;
  variables: EnvFact[];
}

/** The template of the environment, and the file that it is copied to. One for local use is the one for a first run. */
export function envTemplate({ facts, folder }: Profile): Template | undefined {
  const inTemplates = facts.of("env").filter(({ file }) => ENV_TEMPLATE.test(file) && folderOf(file) === folder);
  const file = (inTemplates.find(({ file }) => file.includes(".local.")) ?? inTemplates[0])?.file;
  if (!file) return undefined;
  const variables = inTemplates.filter((variable) => variable.file === file);
  return { from: posix.basename(file), to: file.includes(".local.") ? ".env.local" : ".env", variables };
}

/** The sample of each config file that git ignores, and that a clone therefore lacks. */
export async function configTemplates({ material, folder, checkout, launch }: Profile): Promise<Template[]> {
  const ignored = new Set((await checkout.read(".gitignore")).split("\n").map((line) => posix.basename(line.trim())));
  return material.snapshot.files
    .filter((file) => isInside(file, folder) && !ENV_TEMPLATE.test(file) && !isTest(file) && !OF_TOOLS.test(file))
    .map((file) => fromFolder(folder, file))
    .filter((file) => SETTINGS_PLACE.test(file) && SAMPLE.test(posix.basename(file)))
    .map((from) => ({ from, to: posix.join(folderOf(from), posix.basename(from).replace(SAMPLE, "")), variables: [] }))
    .filter(({ to }) => (ignored.has(posix.basename(to)) || to.endsWith("config.php")) && !checkout.find(to))
    .filter(({ to }) => launch?.contained || !to.includes("compose."))
    .slice(0, MAX_SAMPLES);
}

/** What a reader has to do to the copied templates: set what they call required, and look them over. */
export function templateChores(profile: Profile, templates: readonly Template[]): string[] {
  const names = (some: readonly EnvFact[]): string => listed(some.map(({ name }) => code(name)));
  const [{ to = "", variables = [] } = {}, ...others] = templates;
  const check = (some: readonly Template[]): string[] =>
    some.length > 0 ? [`check the values in ${listed(some.map((each) => code(each.to)))}`] : [];
  const required = variables.filter(({ description, sample }) => !sample && /^\W*required\b/i.test(description ?? ""));
  if (required.length > 0) return [`set ${names(required)} in ${code(to)}`, ...check(others)];
  const stock = new Set(profile.facts.of("env").flatMap((each) => (skeletonRole(profile, each) ? each.name : [])));
  const wanted = variables.filter(
    ({ name, disabled, description = "" }) => !disabled && !stock.has(name) && !/optional/i.test(description),
  );
  const credentials = wanted.filter(({ name }) => CREDENTIAL.test(name));
  // What a template leaves open stops a first run more surely than a weak secret does.
  const open = wanted.filter(
    ({ name, sample = "", blank }) => PLACEHOLDER.test(sample) || (blank && name.endsWith("_KEY")),
  );
  const own = [[...new Set([...open, ...credentials])], credentials].find(
    ({ length }) => length > 0 && length <= MAX_NAMED,
  );
  if (own) return [`put your own values in ${code(to)}, such as ${names(own)}`, ...check(others)];
  // A blank with a comment is there to show an option.
  const blanks = wanted.filter(({ blank, description }) => blank && !description);
  return blanks.length * 2 > variables.length
    ? [`fill in ${code(to)}, where most values are blank`, ...check(others)]
    : check(templates);
}

/** A template that is written for Compose names servers that a program outside it cannot find. */
export function hostChores({ facts }: Profile, { variables, to }: Template): string[] {
  const servers = new Set(facts.of("service").flatMap(({ name, built }) => (built ? [] : name)));
  const names = variables.filter(({ host }) => host && servers.has(host)).map(({ name }) => code(name));
  return names.length > 0 ? [`make ${code("localhost")} the host of ${listed(names)} in ${code(to)}`] : [];
}

/** Whether the application, its framework or what starts it reads `.env`. Otherwise the shell has to. */
export function loadsEnvFile({ facts, checkout }: Profile, launch: Launch): boolean {
  const names = [
    ...facts.of("dependency").map(({ name }) => name),
    ...facts.of("import").map(({ specifier }) => specifier),
  ];
  return (
    !!(launch.contained || launch.loadsEnvFile || checkout.manager("pipenv", "bun")) ||
    names.some((name) => LOADER.test(name)) ||
    facts.of("script").some(({ command }) => command?.includes(".env"))
  );
}

export function copyCommand({ from, to }: Template): string {
  return `cp ${shellWord(from)} ${shellWord(to)}`;
}

/** Where the application does not load `.env`, a template with nothing that it needs is there for its containers. */
export function isTemplateNeeded(profile: Profile, launch: Launch, { variables }: Template): boolean {
  if (variables.every(({ disabled }) => disabled)) return false;
  const read = groupBy(
    profile.facts.of("env").filter(({ file }) => !ENV_TEMPLATE.test(file)),
    ({ name }) => name,
  );
  const isForCompose = profile.facts.of("service").some(({ files }) => files.includes(".env"));
  const isSettled = ({ name, blank, disabled }: EnvFact): boolean => {
    const uses = read.get(name) ?? [];
    const isOptional = disabled || uses.length === 0 || uses.some((use) => use.default !== undefined);
    const isVital = OF_SERVER.test(name) || OF_LOGIN.test(name);
    return !uses.some(({ required }) => required) && (isOptional || !isVital || (!!blank && isForCompose));
  };
  // Where no read is in sight, the code has some way that is not known.
  const isSeen = variables.some(({ name }) => read.has(name));
  return loadsEnvFile(profile, launch) || !isSeen || !variables.every(isSettled);
}
