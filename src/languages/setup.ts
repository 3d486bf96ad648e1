import { posix } from "node:path";
import { shellWord } from "../base/text.ts";
import type { Facts } from "../facts/facts.ts";
import type { PackageFact, ProgramFact, ScriptFact } from "../facts/types.ts";
import { folderOf, isInside } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";

/** How an application is started from a clone, once its dependencies are installed. */
export interface Launch {
  framework?: string;
  /** It answers HTTP. */
  web: boolean;
  /** Keys, migrations and builds. */
  prepare?: string[];
  run: string;
  port?: string;
}

export interface Release {
  name: string;
  manifest: PackageFact;
  /** On a release branch, the leading numbers of its versions. */
  series?: string;
}

/** How users get a published package. */
export interface RegistryInstall {
  programs?: string[];
  library?: { language: string; text: string };
  /** Its optional features, with the command that installs the first. */
  extras?: { names: string[]; command: string };
}

/** How the projects of a language are installed, started and tested. Commands are for a shell in the project's folder. */
export interface Setup {
  /** A command, or a step of a workflow, that uploads a package to the registry. */
  publishes?: RegExp;
  /** Set where the manifest alone settles whether the registry can serve the package. */
  isPublished?(project: Checkout, manifest: PackageFact): boolean | undefined | Promise<boolean | undefined>;
  registry?(project: Checkout, release: Release): RegistryInstall;
  /** Fetches what the project depends on. */
  dependencies?(project: Checkout): string[];
  /** Builds or installs the project itself. Its dependencies alone, unless set. */
  install?(project: Checkout): string[];
  /** Builds and tests it, for a contributor. `hasTasks` tells that the project's own tasks follow. */
  develop?(project: Checkout, given: { hasTests: boolean; hasTasks: boolean }): string[];
  /** Nothing unless the project is an application, and what starts it is in sight. */
  launch?(project: Checkout): Launch | undefined | Promise<Launch | undefined>;
  /** How a task of the language's own runners is typed. */
  task?(project: Checkout, script: ScriptFact): string | undefined;
  /** The name by which users' code imports the package. Its own name, unless set. */
  importName?(manifest: PackageFact): string | undefined;
  /** A guide's example with the import that it leaves out. Nothing if it uses a name that only the text around it gives. */
  standalone?(example: string, library: string, exported: ReadonlySet<string>): Promise<string | undefined>;
}

interface CheckoutParts {
  snapshot: Snapshot;
  folder: string;
  /** Those of the whole repository. */
  all: Facts;
  /** Those of the folder, without tests and examples. */
  facts: Facts;
  /** The manifest that contributors build from. */
  workspace?: PackageFact;
  main?: PackageFact;
  programs: readonly ProgramFact[];
}

export interface Checkout extends CheckoutParts {
  /** The first of these paths, from the project's folder, that exists. */
  find(...paths: string[]): string | undefined;
  /** Empty for a file that is not there. */
  read(path: string): Promise<string>;
  /** A path of the repository, from the project's folder, as a word of a command. */
  local(path: string): string;
  /** Whether a dependency, other than one for development, has such a name. */
  dependsOn(name: RegExp): boolean;
  script(name: RegExp, runner: string): ScriptFact | undefined;
  /** Which of these package managers the project uses. In a workspace, the root's counts for every member. */
  manager(...names: string[]): string | undefined;
  /** The port that the project's own settings default to. */
  port(): string | undefined;
}

export const PORT_SETTING: RegExp = /^-{0,2}((app|http|server|web)[-_])?port$/i;

function portOf(facts: Facts): string | undefined {
  const settings = [...facts.of("env"), ...facts.of("flag"), ...facts.of("option")].filter(({ name }) =>
    PORT_SETTING.test(name),
  );
  const defaults = new Set(settings.flatMap((setting) => /^\d{2,5}$/.exec(setting.default ?? "") ?? []));
  const ports = [...defaults];
  const exposed = facts.of("container").flatMap((container) => container.ports);
  // An image may set another port than the program defaults to, so some setting must have it as its default.
  if (ports.length === 0)
    ports.push(...exposed.filter((port) => facts.of("env").some((each) => each.default === port)));
  return ports.length === 1 ? ports[0] : undefined;
}

export function checkoutOf(parts: CheckoutParts): Checkout {
  const { snapshot, folder, all, facts } = parts;
  return {
    ...parts,
    find: (...paths) => paths.find((path) => snapshot.has(posix.join(folder, path))),
    read: async (path) => (await snapshot.read(posix.join(folder, path))) ?? "",
    local: (path) => shellWord(posix.relative(`/${folder}`, `/${path}`) || "."),
    dependsOn: (name) =>
      facts.of("dependency").some((each) => /^(runtime|peer)$/.test(each.scope) && name.test(each.name)),
    script: (name, runner) =>
      facts
        .of("script")
        .find((each) => each.runner === runner && folderOf(each.file) === folder && name.test(each.name)),
    manager: (...names) =>
      all
        .of("package-manager")
        .filter(({ name, file }) => names.includes(name) && isInside(`${folder}/`, folderOf(file)))
        .sort((a, b) => folderOf(b.file).length - folderOf(a.file).length)[0]?.name,
    port: () => portOf(facts),
  };
}
