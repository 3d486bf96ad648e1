import { posix } from "node:path";
import { groupBy } from "../../base/collections.ts";
import { shellWord } from "../../base/text.ts";
import { roleOf } from "../../facts/roles.ts";
import type { DependencyFact } from "../../facts/types.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Checkout, Launch, Setup } from "../setup.ts";
import { distributionsFor, importedModules, unlistedFrameworks } from "./imported.ts";
import { IN_FOLDER } from "./manifests/requirements.ts";
import { pastVersions, TENSORFLOW_1 } from "./past-versions.ts";
import { missingPins, newestRuntime } from "./pins.ts";

const MANAGERS: Record<string, { title: string; sync: string }> = {
  uv: { title: "uv", sync: "uv sync" },
  poetry: { title: "Poetry", sync: "poetry install" },
  pdm: { title: "PDM", sync: "pdm install" },
  pipenv: { title: "Pipenv", sync: "pipenv install" },
};

function managerOf(project: Checkout): string | undefined {
  return project.manager(...Object.keys(MANAGERS));
}

/** A command, in the project's environment. */
function within(project: Checkout, command: string): string {
  const manager = managerOf(project);
  return manager ? `${manager} run ${command}` : command;
}

/** A service that is not laid out as the package that its manifest names. Poetry 2 fails to install it. */
function isOnlyService({ workspace, programs, facts, find }: Checkout): boolean {
  const module = workspace?.name?.toLowerCase().replace(/[-.]/g, "_") ?? "";
  const isPackage = workspace?.packaged || programs.length > 0 || find(module, `src/${module}`, `${module}.py`);
  return !isPackage && facts.of("route").length > 0;
}

function installWith(project: Checkout, pipArguments: string | undefined): string[] {
  if (managerOf(project) === "poetry" && isOnlyService(project)) return ["poetry install --no-root"];
  const command = MANAGERS[managerOf(project) ?? ""]?.sync ?? (pipArguments && `pip install ${pipArguments}`);
  return command ? [command] : [];
}

function requirements(project: Checkout): string | undefined {
  // Beside a list for development, the one at the top is that of the deployment.
  const lists = IN_FOLDER.map((name) => `requirements/${name}`);
  const file = project.find(...lists.slice(0, -1), "requirements.txt", ...lists);
  if (file) return ["-r", file, ...unlistedFrameworks(project), ...missingPins(project)].join(" ");
  return project.workspace ? undefined : distributionsFor(importedModules(project));
}

/** A project that lists its dependencies for conda alone. */
function withConda(project: Checkout): string[] | undefined {
  const file = project.find("environment.yml", "environment.yaml");
  if (!file || project.find("requirements.txt")) return undefined;
  return [`conda env create --file ${file} --prefix .conda`, "conda activate ./.conda"];
}

/** What installs the project together with the list that pytest is in. */
function withTests(project: Checkout, pytest: DependencyFact | undefined): string {
  const isPackage = project.workspace?.name && (project.workspace.packaged || project.facts.of("route").length === 0);
  const own = (isPackage ? undefined : requirements(project)) ?? "-e .";
  if (!pytest || (pytest.scope === "runtime" && !(own === "-e ." && pytest.file.endsWith(".txt")))) return own;
  if (own !== "-e ." && !pytest.file.endsWith(".txt")) return `${own} pytest`;
  const { scope, group, file } = pytest;
  if (file.endsWith(".txt")) return `${own} -r ${shellWord(posix.basename(file))}`;
  if (scope === "optional" && group) return `-e ${shellWord(`.[${group}]`)}`;
  return group && file.endsWith("pyproject.toml") ? `${own} --group ${shellWord(group)}` : `${own} pytest`;
}

/** The module-level name that holds the application, as `module:name`. */
async function applicationOf({ facts, snapshot, local }: Checkout, framework: string): Promise<string | undefined> {
  const candidates = facts
    .of("symbol")
    .filter(({ name, parent, file }) => !parent && /^(app|application|create_app)$/.test(name) && file.endsWith(".py"));
  // A worker deeper in the package may make an application of its own.
  const depth = (file: string): number => file.split("/").length;
  candidates.sort((a, b) => depth(a.file) - depth(b.file) || a.file.length - b.file.length);
  for (const { file, name, type } of candidates) {
    const isFactory = type === "function";
    const text = (await snapshot.read(file)) ?? "";
    const isMade = text.includes(`${framework}(`) || /^\w+ = create_app\(/m.test(text);
    if (!isMade || (isFactory && framework !== "Flask")) continue;
    const module = local(file)
      .replace(/(\/__init__)?\.py$/, "")
      .replaceAll("/", ".");
    return isFactory ? module : `${module}:${name}`;
  }
  return undefined;
}

/** The Django apps that have models and no migrations, for which `migrate` makes no tables. */
function unmigratedApps({ facts, snapshot }: Checkout): string[] {
  const models = facts.of("symbol").filter(({ file, type }) => type === "class" && file.endsWith("/models.py"));
  const folders = [...new Set(models.map(({ file }) => folderOf(file)))];
  const migrated = new Set(snapshot.files.flatMap((file) => /^(.*)\/migrations\/\d/.exec(file)?.[1] ?? []));
  const isApp = (folder: string): boolean => snapshot.has(`${folder}/apps.py`) && snapshot.has(`${folder}/admin.py`);
  return folders
    .filter((folder) => isApp(folder) && !migrated.has(folder))
    .map((folder) => shellWord(posix.basename(folder)));
}

/** Django's script, in the project's folder or in the one folder below it that has any. */
function manageScript({ find, snapshot, folder, local }: Checkout): string | undefined {
  const below = snapshot.files.filter(
    (file) => posix.basename(file) === "manage.py" && folderOf(folderOf(file)) === folder && !roleOf(file),
  );
  return find("manage.py") ?? (below.length === 1 ? local(below[0] ?? "") : undefined);
}

/** Django refuses a request to `localhost` where its settings list only the address. */
async function allowedHost({ facts, snapshot }: Checkout): Promise<string | undefined> {
  const lists = facts.of("symbol").filter(({ name }) => name === "ALLOWED_HOSTS");
  const texts = await Promise.all(lists.map(({ file }) => snapshot.read(file)));
  const hosts =
    texts
      .join("\n")
      .match(/^ALLOWED_HOSTS = \[[^\]]{0,2000}\]/gm)
      ?.join() ?? "";
  return hosts.includes("127.0.0.1") && !/localhost|["']\*["']/.test(hosts) ? "127.0.0.1" : undefined;
}

async function launch(project: Checkout): Promise<Launch | undefined> {
  const web = (framework: string, run: string, port: string, migrations: string[]): Launch => ({
    framework,
    web: true,
    run: within(project, run),
    port,
    portFlag: /runserver$/.test(run) ? " " : /^(flask|uvicorn) /.test(run) ? " --port " : undefined,
    migrations: migrations.map((step) => within(project, step)),
  });
  const manage = manageScript(project);
  const [program, ...others] = project.programs;
  const takesInput = project.facts.of("command").some((command) => command.program === program?.name);
  if (program?.entry && others.length === 0 && !takesInput && project.listener(program.entry)) {
    const install = managerOf(project) || !project.find("requirements.txt") ? [] : ["pip install ."];
    return { web: true, run: within(project, program.name), prepare: install, port: project.port() };
  }
  if (program || (project.workspace?.packaged && project.facts.of("route").length === 0)) return undefined;
  if (manage && /django/i.test(await project.read(manage))) {
    const apps = unmigratedApps(project).join(" ");
    const steps = [...(apps ? [`makemigrations ${apps}`] : []), "migrate"];
    const launched = web(
      "Django",
      `python ${manage} runserver`,
      "8000",
      steps.map((step) => `python ${manage} ${step}`),
    );
    const hasAdmin = project.facts.of("route").some(({ handler }) => /(site|admin)\.urls$/.test(handler ?? ""));
    return {
      ...launched,
      hostname: await allowedHost(project),
      firstAccount: hasAdmin ? within(project, `python ${manage} createsuperuser`) : undefined,
    };
  }
  const uses = (name: string): boolean =>
    project.dependsOn(new RegExp(`^${name}`, "i")) || importedModules(project).includes(name);
  const maker = project.find("create_db.py", "init_db.py", "db_create.py");
  const alembic = project.find("alembic.ini") ? ["alembic upgrade head"] : maker ? [`python ${maker}`] : [];
  const fastapi = uses("fastapi") && (await applicationOf(project, "FastAPI"));
  if (fastapi) {
    const module = fastapi.replace(/:.*/, "").replaceAll(".", "/");
    const source = await project.read(project.find(`${module}.py`, `${module}/__init__.py`) ?? "");
    const apiDocs = source.includes("FastAPI(") && !/docs_url|FastAPI\(\s*\*\*/.test(source) ? "/docs" : undefined;
    return { ...web("FastAPI", `uvicorn ${fastapi} --reload`, "8000", alembic), apiDocs };
  }
  const flask = uses("flask") && (await applicationOf(project, "Flask"));
  if (flask) {
    // What a script does before it serves, such as making its tables, `flask run` would leave out.
    const script = `${flask.replace(/:.*/, "")}.py`;
    const last = (await project.read(script)).split(/^if __name__ *==.*/m)[1] ?? "";
    if (/\.run\(/.test(last) && /create_all\(|init_db\(/.test(last))
      return web("Flask", `python ${script}`, project.port() ?? "5000", alembic);
    // Every version of Flask reads the variable, and only 2.2 and later take `--app`.
    // The oldest ones find the application only by its file.
    const app = flask.endsWith(":app") && project.find(script) ? script : flask;
    const command = (task: string): string => `FLASK_APP=${app} ${within(project, `flask ${task}`)}`;
    const launched = web("Flask", "flask run", "5000", alembic);
    const migrations = project.find("migrations/alembic.ini") ? [command("db upgrade")] : launched.migrations;
    return { ...launched, run: command("run"), migrations };
  }
  const pages = project.facts
    .of("import")
    .filter(({ file, specifier }) => specifier === "streamlit" && folderOf(file) === project.folder);
  const only = new Set(pages.map(({ file }) => file)).size === 1 ? project.local(pages[0]?.file ?? "") : undefined;
  const page = pages.length > 0 && (project.find("streamlit_app.py", "app.py", "main.py") ?? only);
  return page ? web("Streamlit", `streamlit run ${page}`, "8501", []) : undefined;
}

export const setup: Setup = {
  publishes: /pypi-publish|\btwine upload\b|\b(poetry|uv|flit|hatch|pdm) publish\b/,
  registry({ facts }, { name, manifest, series }) {
    const install = (extra = ""): string =>
      `pip install ${shellWord(`${name.replaceAll("_", "-")}${extra}${series ? `==${series}.*` : ""}`)}`;
    const groups = facts
      .of("dependency")
      .flatMap(({ scope, file, group }) => (scope === "optional" && file === manifest.file && group) || []);
    const names = [...new Set(groups)].filter((extra) => !/^(dev|tests?|testing|docs?|lint|typing)$/.test(extra));
    return {
      library: { language: "sh", text: install() },
      extras: names.length > 0 ? { names, command: install(`[${names[0]}]`) } : undefined,
    };
  },
  tool: (project) => MANAGERS[managerOf(project) ?? ""]?.title,
  dependencies: (project) => installWith(project, requirements(project) ?? (project.workspace?.name && "-e .")),
  async install(project) {
    if (project.workspace) return installWith(project, project.workspace.name ? "." : requirements(project));
    if (project.find("install.py")) return ["python install.py"];
    const isOld = (await pastVersions(project)).includes(TENSORFLOW_1);
    const packages = requirements(project)?.replace(/(?<!\S)tensorflow(?!\S)/, isOld ? "'tensorflow<2'" : "$&");
    return withConda(project) ?? installWith(project, packages);
  },
  develop(project, { hasTests, hasTasks }) {
    const pytest = project.all
      .of("dependency")
      .find(({ name, file }) => name === "pytest" && folderOf(file) === project.folder);
    // These runners make their own environments, with all that the tests need.
    const own = ["nox", "tox"].find((name) => project.script(/^tests?$/, name));
    if (own) return [`pip install ${own}`];
    if (!pytest && hasTests && project.find("manage.py")) return [within(project, "python manage.py test")];
    if (!project.workspace?.name && !pytest) return [];
    if (!hasTasks && !(pytest && hasTests)) return [];
    const list = withTests(project, pytest);
    // Only as a module does it find code that is not installed.
    const runner = managerOf(project) || list.includes("-e ") ? "pytest" : "python -m pytest";
    // The pip that comes with Python may be too old for dependency groups.
    const upgrade = !managerOf(project) && list.includes("--group") ? ["pip install --upgrade pip"] : [];
    return [...upgrade, ...installWith(project, list), ...(pytest && hasTests ? [within(project, runner)] : [])];
  },
  task: (project, { runner, name }) =>
    project.script(/^tests?$/, runner) &&
    { nox: `nox -s ${shellWord(name)}`, tox: `tox -e ${shellWord(name)}` }[runner],
  async ownFiles({ facts, read }) {
    const ignored = new Set((await read(".gitignore")).split("\n").map((line) => line.trim().replace(/^\//, "")));
    const missing = facts.of("import").filter(({ target, specifier }) => !target && ignored.has(`${specifier}.py`));
    return [...new Set(missing.map(({ specifier }) => `${specifier}.py`))].filter((file) => !file.startsWith("local"));
  },
  importName: ({ entries: [entry] }) => entry && posix.basename(entry.replace(/(\/__init__)?\.pyi?$/, "")),
  imports(_library, symbols, { main, snapshot }) {
    let root = folderOf((main?.entries[0] ?? "").replace(/\/__init__\.pyi?$/, ""));
    // A package may stand inside a namespace, which is then the start of its name.
    const namespace = posix.basename(root);
    if (
      namespace &&
      (snapshot.has(`${root}/__init__.py`) ||
        (main?.name?.split(/[-._]/)[0] === namespace && root !== folderOf(main.file)))
    )
      root = folderOf(root);
    const named = symbols.map(({ file, name, exportedAs = name, exportedFrom }) =>
      exportedFrom && !exportedAs.includes(".") ? { file: exportedFrom, name: exportedAs } : { file, name },
    );
    return [...groupBy(named, ({ file }) => file)].map(([file, taken]) => {
      const module = posix
        .relative(`/${root}`, `/${file}`)
        .replace(/(\/__init__)?\.pyi?$/, "")
        .replaceAll("/", ".");
      return `from ${module} import ${taken
        .map(({ name }) => name)
        .sort()
        .join(", ")}`;
    });
  },
  importsWhole: (library) => [`import ${library}`],
  comment: "#",
  testRunners: /\b(pytest|unittest)\b/,
  runScript: async (project, file) => within(project, `python ${project.local(file)}`),
  importedModules,
  pastVersions,
  newestRuntime,
  versions: {
    files: [".python-version", "Pipfile"],
    staleFiles: ["runtime.txt"],
    prefix: /python(-|_version *= *")/,
    image: /^python$/,
    key: "python",
  },
  launch,
};
