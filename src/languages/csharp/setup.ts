import { posix } from "node:path";
import { shellWord } from "../../base/text.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Setup } from "../setup.ts";

function runIn(folder: string): string {
  return folder === "." ? "dotnet run" : `dotnet run --project ${folder}`;
}

export const setup: Setup = {
  publishes: /\bnuget(\.exe)? push\b/,
  registry(_project, { name, series }) {
    const spec = `${shellWord(name)}${series ? ` --version ${shellWord(`${series}.*`)}` : ""}`;
    return {
      programs: [`dotnet tool install --global ${spec}`],
      library: { language: "sh", text: `dotnet add package ${spec}` },
    };
  },
  install: () => ["dotnet build"],
  develop: (_project, { hasTests }) => ["dotnet build", ...(hasTests ? ["dotnet test"] : [])],
  imports: (_library, symbols) => [
    ...new Set(symbols.flatMap(({ namespace }) => (namespace ? [`using ${namespace};`] : []))),
  ],
  async launch({ facts, snapshot, local }) {
    const [site, ...others] = facts.of("dependency").filter(({ name }) => name === "Microsoft.NET.Sdk.Web");
    const [program, ...more] = facts.of("entry").filter(({ file }) => file.endsWith(".csproj"));
    // The program beside a library that describes itself for NuGet is its demo.
    const isApplication =
      program && more.length === 0 && !facts.of("package").some((each) => !each.private && each.description);
    if (!site) return isApplication ? { web: false, run: runIn(local(folderOf(program.file))) } : undefined;
    if (others.length > 0) return undefined;
    const folder = folderOf(site.file);
    const profiles = (await snapshot.read(posix.join(folder, "Properties/launchSettings.json"))) ?? "";
    // `dotnet run` takes the first profile that runs the project itself.
    const port = /"commandName": "Project"[^}]*?(?:\}[^}]*?)?"applicationUrl": "[^"]*?http:\/\/[^:]+:(\d+)/.exec(
      profiles.slice(0, 10_000),
    )?.[1];
    return {
      framework: "ASP.NET Core",
      web: true,
      run: runIn(local(folder)),
      port,
    };
  },
};
