import { listed, shellWord } from "../base/text.ts";
import type { EnvFact } from "../facts/types.ts";
import type { Launch } from "../languages/setup.ts";
import { code } from "../markdown/render.ts";
import { type BackingService, backingServices } from "./backing-services.ts";
import { PORT_SETTING } from "./checkout.ts";
import { embeddedBuild, frontEndBuild } from "./front-end.ts";
import { migrationsAfter, ownMigration, seedsWithAccounts } from "./migrations.ts";
import { missingConfig, missingKeys } from "./missing-config.ts";
import { unsetVariables } from "./needed.ts";
import type { Profile } from "./profile.ts";
import {
  configTemplates,
  copyCommand,
  envTemplate,
  hostChores,
  isTemplateNeeded,
  loadsEnvFile,
  type Template,
  templateChores,
} from "./templates.ts";

const SET_UP = /^(init|setup|bootstrap)$/;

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
  const template = offered && isTemplateNeeded(profile, launch, offered) ? offered : undefined;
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
      ...(task
        ? [`${task.runner} ${task.name}`, ...migrationsAfter(task, launch)]
        : [...(launch.prepare ?? []), ...(launch.migrations ?? [])]),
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
