import { basename } from "node:path";
import { uniqueBy } from "../../base/collections.ts";
import type { ReleaseLine } from "../../base/release-line.ts";
import type { Config } from "../../config/schema.ts";
import type { Facts } from "../../facts/facts.ts";
import type { Ecosystem, PackageFact, ProgramFact } from "../../facts/types.ts";
import { type Origin, webAddress } from "../../repo/origin.ts";
import { folderOf, isExample, isInside, isTest } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import type { SearchIndex } from "../../search/index.ts";

/** What sections are written from. */
export interface Material {
  snapshot: Snapshot;
  config: Config;
  facts(): Promise<Facts>;
  index(): Promise<SearchIndex>;
  origin: Origin;
  line?: ReleaseLine;
  /** Whether docvouch writes to this doc. Such a doc is no evidence, or each run would feed the next. */
  isWritten(file: string): boolean;
  /** A hand-written doc as this run leaves it, so that an example which the run fixes can be quoted at once. */
  readGuide(file: string): Promise<string>;
}

/** The project in one folder, as its README presents it. */
export interface Profile {
  material: Material;
  /** The root is the empty string. */
  folder: string;
  /** Those of the folder, without tests and examples. */
  facts: Facts;
  name: string;
  /** The package that a reader came for. A monorepo of equals has none. */
  main?: PackageFact;
  /** The manifest that contributors build from: the folder's own. */
  workspace?: PackageFact;
  /** The packages of a workspace. */
  members: readonly PackageFact[];
  programs: readonly ProgramFact[];
  /** The repository's web address. */
  url?: string;
}

const SOURCES: Record<Ecosystem, RegExp> = {
  action: /(?!)/,
  npm: /\.[cm]?[jt]sx?$/,
  python: /\.pyi?$/,
  go: /\.go$/,
  cargo: /\.rs$/,
  maven: /\.(java|kt|scala|groovy)$/,
  gradle: /\.(java|kt|scala|groovy)$/,
};
const AUXILIARY =
  /^(\.[^/]+|docs?|website|www|site|scripts?|build|hack|contrib|extras|tools?|misc|ci|bench(marks?|es)?|fuzz|xtask)\//;

/** Whether a file, by its path from the project's folder, is part of what users get. */
export function isProduct(path: string): boolean {
  return !isTest(path) && !isExample(path) && !AUXILIARY.test(path);
}

export function isSourceOf(ecosystem: Ecosystem, path: string): boolean {
  return SOURCES[ecosystem].test(path);
}

export function fromFolder(folder: string, path: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}

export async function profileOf(material: Material, folder: string): Promise<Profile> {
  const belongs = (file: string): boolean => isInside(file, folder) && isProduct(fromFolder(folder, file));
  const everything = await material.facts();
  const facts = everything.where(({ file }) => belongs(file));
  const files = material.snapshot.files.filter(belongs);
  const weight = ({ ecosystem }: PackageFact): number => files.filter((file) => isSourceOf(ecosystem, file)).length;

  // A Go project may keep a package.json for its tooling, so the manifest with the most source leads.
  const own = facts.of("package").filter(({ file }) => folderOf(file) === folder);
  const workspace = own
    .filter(({ ecosystem }) => ecosystem !== "action")
    .sort((a, b) => weight(b) - weight(a) || Number(!a.name) - Number(!b.name))[0];
  const members = facts
    .of("package")
    .filter((member) => member.name && folderOf(member.file) !== folder)
    .filter(({ ecosystem }) => !workspace || (workspace.members?.length && ecosystem === workspace.ecosystem));

  const declared = [...own, ...everything.of("package").filter(({ file }) => !file.includes("/"))];
  const url = declared.map(({ repository }) => webAddress(repository ?? "")).find(Boolean) ?? material.origin.url;
  const placeName = basename(folder || url || material.snapshot.root);
  const main = mainPackage({ own, workspace, members, placeName, facts });
  const programs = forUsers(programsOf(facts, main, members), main, placeName);
  // A package takes another name where its own is not free in the registry.
  const isOneOfMany = members.length > 1 && main !== workspace;
  const name =
    isOneOfMany || programs.some((program) => program.name === placeName)
      ? placeName
      : (displayName(main) ?? placeName);
  return { material, folder, facts, name, main, workspace, members, programs, url };
}

interface Candidates extends Pick<Profile, "workspace" | "members" | "facts"> {
  own: readonly PackageFact[];
  placeName: string;
}

function mainPackage({ own, workspace, members, placeName, facts }: Candidates): PackageFact | undefined {
  const action = own.find(({ ecosystem }) => ecosystem === "action");
  const hasProgram = workspace && facts.of("program").length > 0;
  // A command-line tool may ship an Action that only wraps it.
  if (action && !hasProgram) return action;
  if (workspace?.name && (members.length === 0 || !workspace.private)) return workspace;
  // A Java module without classes only gathers others.
  const published = members.filter(
    (member) => !member.private && (member.ecosystem !== "maven" || member.entries.length > 0),
  );
  const named = (...names: string[]): PackageFact | undefined =>
    published.find((member) => names.includes(displayName(member)?.toLowerCase() ?? ""));
  const place = placeName.toLowerCase();
  const withProgram = published.find(({ file }) =>
    facts.of("program").some((one) => one.file === file && one.name === place),
  );
  const namesake =
    withProgram ??
    named(place) ??
    ["cli", "core", "api"].map((part) => named(`@${place}/${part}`, `${place}-${part}`)).find(Boolean);
  return namesake ?? (published.length === 1 ? published[0] : members.length === 0 ? workspace : undefined);
}

function displayName(manifest: PackageFact | undefined): string | undefined {
  if (manifest?.ecosystem !== "go") return manifest?.name;
  return manifest.name && basename(manifest.name.replace(/[/.]v\d+$/, ""));
}

/** The project's namesake comes first. Go declares no programs, so beside it the others are mostly the maintainers' own. */
function forUsers(programs: ProgramFact[], main: PackageFact | undefined, placeName: string): ProgramFact[] {
  const namesake = programs.find(({ name }) => name === placeName || name === displayName(main));
  if (!namesake) return programs;
  const others = programs.filter((program) => program !== namesake);
  return [namesake, ...others.filter(({ name }) => main?.ecosystem !== "go" || name.startsWith(namesake.name))];
}

function programsOf(facts: Facts, main: PackageFact | undefined, members: readonly PackageFact[]): ProgramFact[] {
  const folders = [...new Set(facts.of("package").map(({ file }) => folderOf(file)))];
  const ownerOf = (file: string): string | undefined =>
    folders.filter((folder) => isInside(file, folder)).sort((a, b) => b.length - a.length)[0];
  const own = facts.of("program").filter(({ file }) => !main || ownerOf(file) === folderOf(main.file));
  // Two names for one program share its command line.
  const identityOf = ({ name, entry, start }: ProgramFact): string => {
    const root = facts.of("command").find(({ program, path }) => program === name && path.length === 0);
    return entry ? `${entry} ${start}` : root ? `${root.file}:${root.line}` : name;
  };
  return main || members.length === 0
    ? uniqueBy(
        uniqueBy(own, ({ name }) => name),
        identityOf,
      )
    : [];
}
