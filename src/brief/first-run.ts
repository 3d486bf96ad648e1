import { listed, shellWord } from "../base/text.ts";
import { roleOf } from "../facts/roles.ts";
import type { EnvFact, ScriptFact } from "../facts/types.ts";
import type { Launch } from "../languages/setup.ts";
import { code } from "../markdown/render.ts";
import { ENV_TEMPLATE, isInside } from "../repo/paths.ts";
import { type BackingService, backingServices } from "./backing-services.ts";
import { PORT_SETTING } from "./checkout.ts";
import { embeddedBuild, frontEndBuild } from "./front-end.ts";
import { missingConfig, missingKeys } from "./missing-config.ts";
import { isRequired } from "./needed.ts";
import { platformOf } from "./platforms.ts";
import type { Profile } from "./profile.ts";
import {
  configTemplates,
  copyCommand,
  envTemplate,
  hostChores,
  loadsEnvFile,
  type Template,
  templateChores,
} from "./templates.ts";

const SET_UP = /^(init|setup|bootstrap)$/;
const USUAL_IN_DOTENV = /^(PORT|(JWT|SESSION|TOKEN)_SECRET(_KEY)?)$/;
const SEEDS = /seed(s|er|data)?\.(rb|php|cs|[jt]s|py)$/i;
const MAX_SEED_FILES = 10;
const MIGRATES = /^(db[-_:]?)?migrat(e|ions?)([-_:]?(up|run))?$/;
/** A variable that a server, or a login, depends on. */
const VITAL = /SECRET|TOKEN|PASS|KEY$|^(DB|DATABASE|POSTGRES|PG|MYSQL|MONGO|REDIS)/;

/** What it takes to start an application from a clone, in order. */
export interface FirstRun {
  /** The commands up to the point where the reader has to act. */
  before: string[];
  /** What the reader does by hand, as clauses of Markdown. */
  chores: string[];
  after: string[];
  /** The files that `before` makes from templates. */
  copies: string[];
  /** All of the project's templates, also one that only its containers read. */
  templates: Template[];
  /** Its flag for a config file defaults to one that a clone lacks. */
  lacksConfig: boolean;
  /** Those that the reader has to set in the environment. */
  variables: string[];
  /** A sentence of Markdown to follow the steps. */
  note?: string;
  /** The file that makes its first accounts. */
  seeds?: string;
  port?: string;
  services: BackingService[];
}

/** The variables that no template gives: those that the code insists on, and the address of each server. */
function unsetVariables(
  profile: Profile,
  services: readonly BackingService[],
  template: Template | undefined,
): string[] {
  const { facts } = profile;
  const given = new Set(template?.variables.map(({ name }) => name));
  const defaulted = new Set(
    facts.of("env").flatMap((each) => (each.default !== undefined || each.secretDefault ? each.name : [])),
  );
  const isInsistedOn = (variable: EnvFact): boolean =>
    (isRequired(profile, variable) && !defaulted.has(variable.name)) ||
    (variable.default === undefined && /\(required\)\.?$/i.test(variable.description ?? ""));
  const insisted = facts
    .of("env")
    .filter((variable) => isInsistedOn(variable) && !/prod|deploy|staging|heroku/i.test(variable.file));
  // A bot cannot sign in without its token.
  const tokens = facts.of("env").filter(({ name }) => /^(DISCORD|TELEGRAM|BOT|SLACK)\w*_TOKEN$|^TOKEN$/.test(name));
  if (/bot$/.test(platformOf(facts)?.kind ?? "") && new Set(tokens.map(({ name }) => name)).size === 1)
    insisted.push(...tokens);
  // Where the code loads a file of variables and has no template for it, these are the ones that it lacks.
  if (!envTemplate(profile) && profile.checkout.dependsOn(/dotenv/))
    insisted.push(...facts.of("env").filter(({ name }) => USUAL_IN_DOTENV.test(name) && !defaulted.has(name)));
  const addresses = services.flatMap(({ address }) => facts.of("env").find(({ name }) => address.test(name)) ?? []);
  const isOnlyWay = ({ name, file }: EnvFact): boolean =>
    !/prod/i.test(file) && !facts.of("env").some((each) => each.name === name && each.default);
  return [...new Set([...insisted, ...(template ? [] : addresses.filter(isOnlyWay))].map(({ name }) => name))].filter(
    (name) => !given.has(name),
  );
}

/** A task for setting up often stops short of the database, and to migrate twice does no harm. */
function migrationsAfter({ command = "" }: ScriptFact, { prepare = [] }: Launch): string[] {
  return /migrat|db:|alembic/.test(command) ? [] : prepare.filter((step) => /migrat|upgrade/.test(step));
}

/** The project's own way to make its tables, where its framework has none: a task, a subcommand or a flag. */
function ownMigration(
  { checkout, facts }: Profile,
  { prepare = [], run, program, beforeFlags = "" }: Launch,
): string[] {
  if (prepare.some((step) => /migrat|upgrade|db:/.test(step))) return [];
  // A server that imports a migrator runs it as it starts.
  const entries = new Set(checkout.programs.flatMap(({ name, entry }) => (name === program ? entry : [])));
  if (facts.of("import").some(({ file, specifier }) => entries.has(file) && /golang-migrate|\/goose\b/.test(specifier)))
    return [];
  const task = ["make", "just", "task"].map((runner) => checkout.script(MIGRATES, runner)).find(Boolean);
  if (task && !task.operands?.length) return [`${task.runner} ${task.name}`];
  const commands = facts.of("command").filter((each) => program && each.program === program);
  const command = ["migrate up", "migrate"].find((words) => commands.some(({ path }) => path.join(" ") === words));
  if (command) return [`${run.replace(/ (serve|server|web|start)$/, "")}${beforeFlags} ${command}`];
  const flag = facts.of("flag").find((each) => program && each.program === program && /^-+migrate$/.test(each.name));
  return flag && !flag.value && flag.command.length === 0 ? [`${run}${beforeFlags} ${flag.name}`] : [];
}

/** What starts the servers that Compose does not. A database has to exist, unless the framework makes it. */
function serverChores(profile: Profile, services: readonly BackingService[], template: Template | undefined): string[] {
  const own = services.filter(({ compose }) => !compose);
  if (own.length === 0) return [];
  const start = `start ${listed(own.map(({ title }) => title))}`;
  const database = own.find(({ sql }) => sql);
  const settings = profile.checkout.find("config/database.yml");
  if (!database) return [start];
  if (profile.launch?.findsServers)
    return [settings ? `${start} with the account that ${code(settings)} expects` : start];
  const names = ({ name }: EnvFact): boolean => database.address.test(name) || /^\w*(DB|DATABASE)(_NAME)?$/.test(name);
  const variable = profile.facts.of("env").find(names)?.name;
  const place = template?.variables.some(names) ? template.to : variable;
  return [`${start} and create ${place ? `the database that ${code(place)} names` : "its database"}`];
}

/** Where the application does not load `.env`, a template with nothing that it needs is there for its containers. */
function isNeeded(profile: Profile, launch: Launch, { variables }: Template): boolean {
  const read = profile.facts.of("env").filter(({ file }) => !ENV_TEMPLATE.test(file));
  const isSettled = ({ name, blank, disabled }: EnvFact): boolean => {
    const uses = read.filter((each) => each.name === name);
    const isOptional = disabled || uses.length === 0 || uses.some((use) => use.default !== undefined);
    return !uses.some(({ required }) => required) && (isOptional || !VITAL.test(name) || (!!blank && isOffByDefault));
  };
  const isOffByDefault = profile.facts.of("service").some(({ files }) => files.includes(".env"));
  if (variables.every(({ disabled }) => disabled)) return false;
  const isSeen = variables.some(({ name }) => read.some((each) => each.name === name));
  return loadsEnvFile(profile, launch) || !isSeen || !variables.every(isSettled);
}

/** A login is a secret, so the reader is only shown where it is. */
async function seedsWithAccounts({ material: { snapshot }, folder }: Profile): Promise<string | undefined> {
  const files = snapshot.files.filter((file) => isInside(file, folder) && SEEDS.test(file) && !roleOf(file));
  for (const file of files.slice(0, MAX_SEED_FILES))
    if (/^(?!\s*(#|\/\/)).*password\w*\W{1,8}(\w+\W{1,4}){0,2}["']/im.test((await snapshot.read(file)) ?? ""))
      return file;
  return undefined;
}

/** Its host has the settings and the servers, so a clone only has to be built. */
function hostedRun({ setup, checkout }: Profile, { host, prepare = [], run, note }: Launch): FirstRun {
  const after = [...prepare, run].filter(Boolean);
  const needsPackages = after.length > 0 || (host?.name === "wordpress" && checkout.dependsOn(/\//));
  const before = needsPackages ? (setup.dependencies?.(checkout) ?? []) : [];
  return {
    before,
    chores: [],
    after,
    copies: [],
    templates: [],
    lacksConfig: false,
    variables: [],
    note,
    services: [],
  };
}

export async function firstRunOf(profile: Profile, launch: Launch): Promise<FirstRun> {
  const { setup, checkout } = profile;
  if (launch.host) return hostedRun(profile, launch);
  const services = launch.contained ? [] : await backingServices(profile);
  const inCompose = services.flatMap(({ compose }) => (compose ? [shellWord(compose)] : []));
  const [offered, configs] = [envTemplate(profile), await configTemplates(profile)];
  const template = offered && isNeeded(profile, launch, offered) ? offered : undefined;
  const templates = [...(template ? [template] : []), ...configs];
  const unset = unsetVariables(profile, launch.findsServers ? [] : services, template);
  // A project's own task for setting up knows of steps that no manifest shows.
  const task = checkout.script(SET_UP, "make") ?? checkout.script(SET_UP, "just");
  const copies = templates.map(copyCommand);
  const config = missingConfig(
    profile,
    templates.map(({ to }) => to),
  );
  const keys = launch.contained ? [] : await missingKeys(profile);
  const sampled = template?.variables.find(({ name, sample }) => sample && PORT_SETTING.test(name));
  // A framework's development server has a port of its own, whatever the template sets for production.
  const hasOwnPort = launch.port !== undefined && launch.port !== checkout.port();
  const servers = serverChores(profile, services, template);
  const assets = (await frontEndBuild(profile))?.commands ?? [];
  return {
    before: [...(task || launch.contained ? [] : (setup.dependencies?.(checkout) ?? [])), ...copies],
    chores: [
      ...servers,
      // One look at the file is enough to ask for.
      ...templateChores(profile, templates).filter(
        (chore) =>
          !(
            template &&
            servers[0]?.includes(code(template.to)) &&
            chore === `check the values in ${code(template.to)}`
          ),
      ),
      ...(template && !launch.contained ? hostChores(profile, template) : []),
      ...(keys.length > 0 ? [`make ${listed(keys.map(code))} as the Dockerfile does`] : []),
      ...(unset.length > 0 ? [`set ${listed(unset.map(code))} in the environment`] : []),
    ],
    after: [
      ...(template && !loadsEnvFile(profile, launch) ? [`set -a && . ./${template.to} && set +a`] : []),
      ...(inCompose.length > 0 ? [`docker compose up --detach ${inCompose.join(" ")}`] : []),
      ...(task ? [`${task.runner} ${task.name}`, ...migrationsAfter(task, launch)] : (launch.prepare ?? [])),
      ...assets.filter((command) => !task?.command?.includes(command)),
      ...(await embeddedBuild(profile)),
      ...(!task && services.some(({ sql }) => sql) ? ownMigration(profile, launch) : []),
      config?.sample
        ? `${launch.run}${launch.beforeFlags ?? ""} ${config.flag} ${checkout.local(config.sample)}`
        : launch.run,
    ].filter(Boolean),
    copies: templates.map(({ to }) => to),
    templates: [...(offered ? [offered] : []), ...configs],
    variables: unset,
    seeds: await seedsWithAccounts(profile),
    lacksConfig: !!config,
    note:
      config && !config.sample
        ? `It looks for its settings in ${code(config.path)}, which a clone does not have.`
        : launch.note,
    port: (!hasOwnPort && sampled?.sample) || launch.port,
    services,
  };
}
