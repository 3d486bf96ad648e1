import { posix } from "node:path";
import { shellWord } from "../../base/text.ts";
import type { Checkout, Launch, Setup } from "../setup.ts";

/** Each with the program that a script starts it by, and the port of its development server. */
const DEV_SERVERS: readonly [program: RegExp, title: string, port: string][] = [
  [/\bnext\b/, "Next.js", "3000"],
  [/\bnux[ti]\b/, "Nuxt", "3000"],
  [/\b(react-scripts|craco|react-app-rewired)\b/, "React", "3000"],
  [/\bastro\b/, "Astro", "4321"],
  [/\bng serve\b/, "Angular", "4200"],
  [/\bvue-cli-service serve\b/, "Vue", "8080"],
  [/\bvite( dev| --|$)/, "Vite", "5173"],
];
/** Vite serves any of these, and they say more of a project than it does. */
const ON_VITE = { "@sveltejs/kit": "SvelteKit", svelte: "Svelte", vue: "Vue", react: "React", "solid-js": "Solid" };
const SERVERS = { "@nestjs/core": "NestJS", express: "Express", fastify: "Fastify", koa: "Koa", hono: "Hono" };

/** No package manager has a command of its own with one of these names. */
const USUAL_SCRIPT = /^(test|start|dev|build|lint)$/;

function managerOf(project: Checkout): string {
  // With no lock file, its scripts may still call one another through some manager.
  const called = /(?:^|&& )(pnpm|yarn|bun) /.exec(project.script(/^test$/, "npm")?.command ?? "")?.[1];
  return project.manager("npm", "pnpm", "yarn", "bun") ?? called ?? "npm";
}

function run(project: Checkout, script: string): string {
  const manager = managerOf(project);
  const isShort = { npm: /^(test|start)$/, yarn: USUAL_SCRIPT, pnpm: USUAL_SCRIPT }[manager]?.test(script);
  return isShort ? `${manager} ${script}` : `${manager} run ${shellWord(script)}`;
}

/** Whether the command runs a file that opens a port. */
function listens(project: Checkout, command: string): boolean {
  const word = /(?:^|\s)(?:node(?:mon)?|tsx|ts-node|bun) (?:-\S+ )*([\w./-]+)$/.exec(command)?.[1];
  const file = word && project.find(word, `${word}.js`, `${word}/index.js`);
  return !!file && !!project.listener(posix.join(project.folder, file));
}

/** A script may start a client in a folder, whose packages the root's install does not fetch. */
function nestedInstalls(project: Checkout, command: string): string[] {
  if (project.workspace?.members || project.script(/^(post|pre)?install$/, "npm")) return [];
  const called = Array.from(command.matchAll(/\b(?:npm(?::| run )|yarn (?:run )?)([\w:-]+)/g), ([, name = ""]) =>
    project.script(new RegExp(`^${name}$`), "npm"),
  );
  const commands = [command, ...called.map((each) => each?.command)].join("\n");
  const folders = Array.from(
    commands.matchAll(/(?:--prefix[ =]|--cwd |\bcd )(?:\.\/)?(\w[\w/-]*)/g),
    ([, folder = ""]) => folder,
  );
  return [...new Set(folders)]
    .filter((folder) => project.find(`${folder}/package.json`))
    .map((folder) => `(cd ${folder} && ${managerOf(project)} install)`);
}

async function swaggerPage({ read }: Checkout): Promise<string | undefined> {
  const path = /^ {0,2}SwaggerModule\.setup\(["']\/?([\w/-]+)["']/m.exec(await read("src/main.ts"))?.[1];
  return path && `/${path}`;
}

async function launch(project: Checkout): Promise<Launch | undefined> {
  const { workspace, programs, facts } = project;
  const start = project.script(/^start$/, "npm");
  // A script that migrates before it starts is the one for a first run.
  const script = /migrat/.test(start?.command ?? "")
    ? start
    : [/^dev$/, /^(start:dev|dev[sS]tart)$/, /^start$/, /^serve$/]
        .map((name) => project.script(name, "npm"))
        .find(Boolean);
  const isForImport =
    (workspace?.packaged && !workspace.private) ||
    (!workspace?.private && facts.of("route").length === 0 && !!workspace?.entries.length && script?.name !== "start");
  const tauri = project.find("src-tauri") && project.script(/^tauri$/, "npm");
  if (tauri) return { web: false, run: `${run(project, "tauri")} dev`, needs: ["Rust, and Tauri's system libraries"] };
  if (!script) return undefined;
  const isDesktop = facts.of("dependency").some(({ name, file }) => name === "electron" && file === workspace?.file);
  if (isDesktop && programs.length === 0 && !isForImport) {
    const own = ["electron:dev", "electron:serve", "dev:electron", "electron-dev", "electron"]
      .map((name) => project.script(new RegExp(`^${name}$`), "npm"))
      .find(Boolean);
    return { web: false, loadsEnvFile: true, run: run(project, (own ?? script).name) };
  }
  const command = script.command ?? "";
  const [, title, usual] = DEV_SERVERS.find(([program]) => program.test(command)) ?? [];
  // A package may offer its server as a program. One that takes flags is used as a tool.
  const isServer = facts.of("flag").length === 0 && script.name === "start" && listens(project, command);
  const onlyHoldsMembers = workspace?.members && !(title && facts.of("route").length > 0);
  if (!isServer && (programs.length > 0 || isForImport || onlyHoldsMembers)) return undefined;
  const server = Object.entries(SERVERS).find(([name]) => project.dependsOn(new RegExp(`^${name}$`)))?.[1];
  const uses = (library: string): boolean =>
    facts.of("dependency").some(({ name, file }) => name === library && file === workspace?.file);
  const view = title === "Vite" ? Object.entries(ON_VITE).find(([name]) => uses(name))?.[1] : undefined;
  const config = project.find(
    "vite.config.ts",
    "vite.config.js",
    "vite.config.mts",
    "vite.config.mjs",
    "vue.config.js",
  );
  const stated =
    /(?:-p|--port|\bPORT)[ =](\d+)/.exec(command) ?? /\bport: (\d+)/.exec(config ? await project.read(config) : "");
  const migrate =
    project.script(/^(db:)?migrate$|^migration:run$|^prisma:migrate$/, "npm") ?? project.script(/^db:push$/, "npm");
  const builds = /\b(dist|build)\//.test(command) && !command.includes("build ") && project.script(/^build$/, "npm");
  const prisma = project.find("prisma/migrations") ? ["npx prisma migrate dev"] : [];
  return {
    framework: view ?? title ?? server,
    apiDocs: await swaggerPage(project),
    loadsEnvFile: !!title,
    web: isServer || !!(title ?? server) || facts.of("listener").length > 0,
    prepare: [...nestedInstalls(project, command), ...(builds ? [run(project, builds.name)] : [])],
    migrations: migrate ? [run(project, migrate.name)] : prisma,
    run: run(project, script.name),
    port: stated?.[1] ?? usual ?? project.port(),
  };
}

export const setup: Setup = {
  publishes: /\b(npm|pnpm|yarn|changeset|lerna) publish\b|semantic-release|changesets\/action|\bnp\b|release-it/,
  registry(_project, { name, series }) {
    const spec = shellWord(series ? `${name}@${series}` : name);
    const [, scope = "", starter] = /^(@[^/]+\/)?create-(.+)/.exec(name) ?? [];
    const program = starter
      ? `npm create ${shellWord(`${scope}${starter}@${series ?? "latest"}`)}`
      : `npm install --global ${spec}`;
    return { programs: [program], library: { language: "sh", text: `npm install ${spec}` } };
  },
  tool(project) {
    // The Yarn that npm installs is version 1, and refuses such a project.
    const yarn = project.find(".yarnrc.yml") ? "Yarn (from `corepack enable`)" : "Yarn";
    return { pnpm: "pnpm", yarn, bun: "Bun" }[managerOf(project)];
  },
  dependencies: (project) => (project.workspace ? [`${managerOf(project)} install`] : []),
  install(project) {
    if (!project.workspace) return [];
    const links = managerOf(project) === "npm" && project.programs.length > 0 && project.main === project.workspace;
    return [
      `${managerOf(project)} install`,
      ...(project.script(/^build$/, "npm") ? [run(project, "build")] : []),
      ...(links ? ["npm link"] : []),
    ];
  },
  develop: (project, { hasTasks }) => (hasTasks ? [`${managerOf(project)} install`] : []),
  task: (project, { runner, name }) => (runner === "npm" ? run(project, name) : undefined),
  launch,
  async chosenDrivers({ read }) {
    const path = "prisma/schema.prisma";
    const name = /provider *= *"(postgres|mysql|mongodb)/.exec(await read(path))?.[1];
    return name ? [{ name, path }] : [];
  },
  imports(library, symbols, { main: manifest }) {
    const stem = (file: string): string => file.replace(/(\.d)?\.\w+$/, "");
    // Another entry has a specifier of its own, which is not known.
    const isOfMain = (entry = ""): boolean =>
      stem(entry) === stem(manifest?.entries[0] ?? "") || /(^|\/)index\.d\.ts$/.test(entry);
    if (!symbols.every(({ exportedFrom }) => isOfMain(exportedFrom))) return [];
    const main = symbols.find(({ defaultExport }) => defaultExport)?.name;
    const names = symbols
      .filter(({ defaultExport }) => !defaultExport)
      .map(({ name, exportedAs = name }) => exportedAs);
    if (main === "default" || names.some((name) => name.includes("."))) return [];
    const list = names.length > 0 && `{ ${names.join(", ")} }`;
    if (manifest?.esm || symbols.some(({ file }) => /\.m?tsx?$|\.mjs$/.test(file)))
      return [`import ${[main, list].filter(Boolean).join(", ")} from "${library}";`];
    return [main, list].filter(Boolean).map((taken) => `const ${taken} = require("${library}");`);
  },
  versions: { files: [".node-version", ".nvmrc"], image: /^node$/, key: "node", travisKey: "node_js" },
};
