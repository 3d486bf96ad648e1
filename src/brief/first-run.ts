import { posix } from "node:path";
import { listed, shellWord } from "../base/text.ts";
import type { EnvFact, ScriptFact } from "../facts/types.ts";
import { languageOfEcosystem } from "../languages/index.ts";
import type { Launch } from "../languages/setup.ts";
import { code } from "../markdown/render.ts";
import { ENV_TEMPLATE, folderOf, isInside, isTest } from "../repo/paths.ts";
import { type BackingService, backingServices } from "./backing-services.ts";
import { PORT_SETTING } from "./checkout.ts";
import { missingConfig, missingKeys } from "./missing-config.ts";
import { platformOf } from "./platforms.ts";
import { fromFolder, type Profile } from "./profile.ts";

const SET_UP = /^(init|setup|bootstrap)$/;
const SAMPLE = /^(?:example|sample)[._-](?=\w+\.)|[._-](?:example|sample|dist|template|tmpl)(?=(\.\w+)?$)/;
const SETTINGS_PLACE = /^((config|conf|configs)\/)?[\w.-]+$/;
/** The settings of linters and test runners, which the application does not read. */
const OF_TOOLS = /php(unit|cs|stan|-cs|md|spec|doc)|psalm|behat|infection|rector|pre-commit|eslint|rubocop/;
const CREDENTIAL = /(^|_)(TOKEN|API_?KEY|SECRET(_KEY)?|CLIENT_ID)$/;
const MAX_NAMED = 5;
const LOADER =
  /dot-?env|environ|envfile|cleanenv|viper|decouple|pydantic|dynaconf|starlette.config|nestjs\/config|prisma/i;
const MAX_SAMPLES = 3;

/** What it takes to start an application from a clone, in order. */
export interface FirstRun {
  /** The commands up to the point where the reader has to act. */
  before: string[];
  /** What the reader does by hand, as clauses of Markdown. */
  chores: string[];
  after: string[];
  /** The files that `before` makes from templates. */
  copies: string[];
  /** Its flag for a config file defaults to one that a clone lacks. */
  lacksConfig: boolean;
  /** Those that the reader has to set in the environment. */
  variables: string[];
  /** A sentence of Markdown to follow the steps. */
  note?: string;
  port?: string;
  services: BackingService[];
}

interface Template {
  from: string;
  to: string;
  variables: EnvFact[];
}

/** The template of the environment, and the file that it is copied to. One for local use is the one for a first run. */
function envTemplate({ facts, folder }: Profile): Template | undefined {
  const inTemplates = facts.of("env").filter(({ file }) => ENV_TEMPLATE.test(file) && folderOf(file) === folder);
  const file = (inTemplates.find(({ file }) => file.includes(".local.")) ?? inTemplates[0])?.file;
  if (!file) return undefined;
  const variables = inTemplates.filter((variable) => variable.file === file);
  return { from: posix.basename(file), to: file.includes(".local.") ? ".env.local" : ".env", variables };
}

/** The sample of each config file that git ignores, and that a clone therefore lacks. */
async function configTemplates({ material, folder, checkout, launch }: Profile): Promise<Template[]> {
  const ignored = new Set((await checkout.read(".gitignore")).split("\n").map((line) => posix.basename(line.trim())));
  return material.snapshot.files
    .filter((file) => isInside(file, folder) && !ENV_TEMPLATE.test(file) && !isTest(file) && !OF_TOOLS.test(file))
    .map((file) => fromFolder(folder, file))
    .filter((file) => SETTINGS_PLACE.test(file) && SAMPLE.test(posix.basename(file)))
    .map((from) => ({ from, to: posix.join(folderOf(from), posix.basename(from).replace(SAMPLE, "")), variables: [] }))
    .filter(({ to }) => ignored.has(posix.basename(to)) && !checkout.find(to))
    .filter(({ to }) => launch?.contained || !to.includes("compose."))
    .slice(0, MAX_SAMPLES);
}

/** What a reader has to do to the copied templates: set what they call required, and look them over. */
function templateChores(templates: readonly Template[]): string[] {
  const names = (some: readonly EnvFact[]): string => listed(some.map(({ name }) => code(name)));
  const [{ to = "", variables = [] } = {}, ...others] = templates;
  const check = (some: readonly Template[]): string[] =>
    some.length > 0 ? [`check the values in ${listed(some.map((each) => code(each.to)))}`] : [];
  const required = variables.filter(({ description, sample }) => !sample && /^\W*required\b/i.test(description ?? ""));
  if (required.length > 0) return [`set ${names(required)} in ${code(to)}`, ...check(others)];
  const credentials = variables.filter(
    ({ name, disabled, description = "" }) => CREDENTIAL.test(name) && !disabled && !/optional/i.test(description),
  );
  if (credentials.length > 0 && credentials.length <= MAX_NAMED)
    return [`put your own values in ${code(to)}, such as ${names(credentials)}`, ...check(others)];
  const isBlank = variables.length > 0 && variables.every(({ sample }) => !sample);
  return isBlank ? [`fill in what you need of ${code(to)}`, ...check(others)] : check(templates);
}

/** A template that is written for Compose names servers that a program outside it cannot find. */
function hostChores({ facts }: Profile, { variables, to }: Template): string[] {
  const servers = new Set(facts.of("service").flatMap(({ name, built }) => (built ? [] : name)));
  const names = variables.filter(({ host }) => host && servers.has(host)).map(({ name }) => code(name));
  return names.length > 0 ? [`make ${code("localhost")} the host of ${listed(names)} in ${code(to)}`] : [];
}

/** The variables that no template gives: those that the code insists on, and the address of each server. */
function unsetVariables(
  { facts }: Profile,
  services: readonly BackingService[],
  template: Template | undefined,
): string[] {
  const given = new Set(template?.variables.map(({ name }) => name));
  const defaulted = new Set(
    facts.of("env").flatMap((each) => (each.default !== undefined || each.secretDefault ? each.name : [])),
  );
  const isRequired = ({ name, required, description = "", default: value }: EnvFact): boolean =>
    (required && !defaulted.has(name)) || (value === undefined && /\(required\)\.?$/i.test(description));
  const insisted = facts
    .of("env")
    .filter((variable) => isRequired(variable) && !/prod|deploy|staging|heroku/i.test(variable.file));
  // A bot cannot sign in without its token.
  const tokens = facts.of("env").filter(({ name }) => /^(DISCORD|TELEGRAM|BOT|SLACK)\w*_TOKEN$|^TOKEN$/.test(name));
  if (/bot$/.test(platformOf(facts)?.kind ?? "") && new Set(tokens.map(({ name }) => name)).size === 1)
    insisted.push(...tokens);
  const addresses = services.flatMap(({ address }) => facts.of("env").find(({ name }) => address.test(name)) ?? []);
  const isOnlyWay = ({ name, file }: EnvFact): boolean =>
    !/prod/i.test(file) && !facts.of("env").some((each) => each.name === name && each.default);
  return [...new Set([...insisted, ...(template ? [] : addresses.filter(isOnlyWay))].map(({ name }) => name))].filter(
    (name) => !given.has(name),
  );
}

/** Whether the application, its framework or what starts it reads `.env`. Otherwise the shell has to. */
function loadsEnvFile({ facts, checkout }: Profile, launch: Launch): boolean {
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

/** Builds the assets of an application whose own language has no part in that. */
export async function frontEndBuild({ facts, folder, workspace, checkout }: Profile): Promise<string[]> {
  const other = facts
    .of("package")
    .find(({ file, ecosystem }) => folderOf(file) === folder && ecosystem !== workspace?.ecosystem);
  const builds = facts.of("script").filter(({ file, name }) => file === other?.file && /^build(:css)?$/.test(name));
  const setup = other && builds.length > 0 ? await languageOfEcosystem(other.ecosystem)?.setup?.() : undefined;
  const theirs = { ...checkout, workspace: other };
  const commands = builds.flatMap((build: ScriptFact) => setup?.task?.(theirs, build) ?? []);
  return commands.length > 0 ? [...(setup?.dependencies?.(theirs) ?? []), ...commands] : [];
}

/** The part whose build the application embeds. It is then no application of its own. */
export function embeddedPart({ launch, parts }: Profile): Profile | undefined {
  return launch?.needsAssets ? parts.find(({ checkout }) => checkout.script(/^build$/, "npm")) : undefined;
}

function embeddedBuild(profile: Profile): string[] {
  const part = embeddedPart(profile);
  const steps = part?.setup.install?.(part.checkout);
  return part && steps ? [`(${[`cd ${profile.checkout.local(part.folder)}`, ...steps].join(" && ")})`] : [];
}

/** A task for setting up often stops short of the database, and to migrate twice does no harm. */
function migrationsAfter({ command = "" }: ScriptFact, { prepare = [] }: Launch): string[] {
  return /migrat|db:|alembic/.test(command) ? [] : prepare.filter((step) => /migrat|upgrade/.test(step));
}

/** Its host has the settings and the servers, so a clone only has to be built. */
function hostedRun({ setup, checkout }: Profile, { host, prepare = [], run, note }: Launch): FirstRun {
  const after = [...prepare, run].filter(Boolean);
  const needsPackages = after.length > 0 || (host?.name === "wordpress" && checkout.dependsOn(/\//));
  const before = needsPackages ? (setup.dependencies?.(checkout) ?? []) : [];
  return { before, chores: [], after, copies: [], lacksConfig: false, variables: [], note, services: [] };
}

export async function firstRunOf(profile: Profile, launch: Launch): Promise<FirstRun> {
  const { setup, checkout } = profile;
  if (launch.host) return hostedRun(profile, launch);
  const services = launch.contained ? [] : await backingServices(profile);
  const inCompose = services.flatMap(({ compose }) => (compose ? [shellWord(compose)] : []));
  const own = services.filter(({ compose }) => !compose).map(({ title }) => title);
  const template = envTemplate(profile);
  const templates = [...(template ? [template] : []), ...(await configTemplates(profile))];
  const unset = unsetVariables(profile, launch.findsServers ? [] : services, template);
  // A project's own task for setting up knows of steps that no manifest shows.
  const task = checkout.script(SET_UP, "make") ?? checkout.script(SET_UP, "just");
  const copies = templates.map(({ from, to }) => `cp ${shellWord(from)} ${shellWord(to)}`);
  const config = missingConfig(
    profile,
    templates.map(({ to }) => to),
  );
  const keys = launch.contained ? [] : await missingKeys(profile);
  const sampled = template?.variables.find(({ name, sample }) => sample && PORT_SETTING.test(name));
  // A framework's development server has a port of its own, whatever the template sets for production.
  const hasOwnPort = launch.port !== undefined && launch.port !== checkout.port();
  return {
    before: [...(task || launch.contained ? [] : (setup.dependencies?.(checkout) ?? [])), ...copies],
    chores: [
      ...(own.length > 0 ? [`start ${listed(own)}`] : []),
      ...templateChores(templates),
      ...(template && !launch.contained ? hostChores(profile, template) : []),
      ...(keys.length > 0 ? [`make ${listed(keys.map(code))} as the Dockerfile does`] : []),
      ...(unset.length > 0 ? [`set ${listed(unset.map(code))} in the environment`] : []),
    ],
    after: [
      ...(template && !loadsEnvFile(profile, launch) ? [`set -a && . ./${template.to} && set +a`] : []),
      ...(inCompose.length > 0 ? [`docker compose up --detach ${inCompose.join(" ")}`] : []),
      ...(task ? [`${task.runner} ${task.name}`, ...migrationsAfter(task, launch)] : (launch.prepare ?? [])),
      ...(await frontEndBuild(profile)),
      ...embeddedBuild(profile),
      config?.sample
        ? `${launch.run}${launch.beforeFlags ?? ""} ${config.flag} ${checkout.local(config.sample)}`
        : launch.run,
    ].filter(Boolean),
    copies: templates.map(({ to }) => to),
    variables: unset,
    lacksConfig: !!config,
    note:
      config && !config.sample
        ? `It looks for its settings in ${code(config.path)}, which a clone does not have.`
        : launch.note,
    port: (!hasOwnPort && sampled?.sample) || launch.port,
    services,
  };
}
