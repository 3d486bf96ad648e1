import { posix } from "node:path";
import { shellWord } from "../../base/text.ts";
import type { ProgramFact } from "../../facts/types.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Checkout, Launch, Setup } from "../setup.ts";

const FRAMEWORKS = { "gin-gonic/gin": "Gin", "labstack/echo": "Echo", "gofiber/fiber": "Fiber" };
/** A tool may serve its metrics or a callback, and still be a tool. */
const MIN_ROUTES = 4;

function packageOf({ local }: Checkout, { entry, file }: ProgramFact): string {
  return `./${local(folderOf(entry ?? file))}`.replace(/^\.\/\.$/, ".");
}

async function launch(project: Checkout): Promise<Launch | undefined> {
  const { programs, facts, snapshot } = project;
  const sources = await Promise.all(programs.map(({ entry, file }) => snapshot.read(entry ?? file)));
  const listener = programs.find((_, at) => /\bhttp\.Server\{|\.ListenAndServe/.test(sources[at] ?? ""));
  const server = listener ?? programs[0];
  const isOwn = ({ program }: { program?: string }): boolean => program === server?.name;
  const hasCommands = facts.of("command").some((command) => isOwn(command) && command.path.length > 0);
  const framework = Object.entries(FRAMEWORKS).find(([name]) => project.dependsOn(new RegExp(name)))?.[1];
  const serves = facts.of("route").length >= MIN_ROUTES || (listener && framework && !facts.of("flag").some(isOwn));
  if (!server || hasCommands || !serves) return undefined;
  return { framework, web: true, run: `go run ${packageOf(project, server)}`, port: project.port() };
}

export const setup: Setup = {
  async isPublished({ snapshot, programs }, { file, name = "" }) {
    // `go install` refuses a module that replaces its dependencies.
    const replaces = /^replace\b/m.test((await snapshot.read(file)) ?? "");
    return /^[\w-]+\.[\w.-]+\//.test(name) && !(replaces && programs.length > 0);
  },
  registry({ programs }, { name, manifest, series }) {
    const paths = programs.map(({ entry, file }) =>
      posix.join(name, posix.relative(`/${folderOf(manifest.file)}`, `/${folderOf(entry ?? file)}`)),
    );
    return {
      programs: paths.map((path) => `go install ${shellWord(`${path}@${series ? `v${series}` : "latest"}`)}`),
      library: { language: "sh", text: `go get ${shellWord(series ? `${name}@v${series}` : name)}` },
    };
  },
  install: (project) => project.programs.map((program) => `go install ${packageOf(project, program)}`),
  develop: (_project, { hasTests }) => ["go build ./...", ...(hasTests ? ["go test ./..."] : [])],
  launch,
};
