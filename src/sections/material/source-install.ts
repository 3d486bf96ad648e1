import { posix } from "node:path";
import type { PackageFact } from "../../facts/types.ts";
import { folderOf } from "../../repo/paths.ts";
import { javaTool, managerOf, pythonSetUp } from "./clone.ts";
import { fromFolder, type Profile } from "./profile.ts";
import { shellWord } from "./wording.ts";

async function npm(profile: Profile, manifest: PackageFact): Promise<string[]> {
  const manager = await managerOf(profile, "npm");
  const builds = profile.facts.of("script").some(({ file, name }) => file === manifest.file && name === "build");
  const links = manager === "npm" && profile.programs.length > 0 && profile.main === manifest;
  return [`${manager} install`, ...(builds ? [`${manager} run build`] : []), ...(links ? ["npm link"] : [])];
}

/** The commands that install the project from inside a clone. */
export async function sourceInstall(profile: Profile): Promise<string[]> {
  const { workspace, main, programs, folder, material } = profile;
  const local = (path: string): string => shellWord(`./${fromFolder(folder, path)}`.replace(/\/$/, ""));
  const hasRequirements = material.snapshot.has(posix.join(folder, "requirements.txt"));
  const requirements = hasRequirements ? "-r requirements.txt" : undefined;
  switch (workspace?.ecosystem) {
    case "npm":
      return npm(profile, workspace);
    case "python":
      return [pythonSetUp(await managerOf(profile, "python"), (!workspace.name && requirements) || ".")];
    case "go":
      return programs.map(({ entry, file }) => `go install ${local(folderOf(entry ?? file))}`);
    case "cargo":
      return [
        main && programs.length > 0 ? `cargo install --path ${local(folderOf(main.file))}` : "cargo build --release",
      ];
    case "maven":
      return [`${javaTool(profile, "maven")} install`];
    case "gradle":
      return [`${javaTool(profile, "gradle")} build`];
    default:
      if (requirements) return [`pip install ${requirements}`];
      return profile.facts
        .of("script")
        .filter(({ runner, name, file }) => runner === "make" && name === "install" && folderOf(file) === folder)
        .flatMap(() => ["make", "make install"]);
  }
}
