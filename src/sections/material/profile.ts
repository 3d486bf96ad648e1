import { basename } from "node:path";
import type { ReleaseLine } from "../../base/release-line.ts";
import type { Config } from "../../config/schema.ts";
import type { Facts } from "../../facts/facts.ts";
import type { Ecosystem, PackageFact, ProgramFact } from "../../facts/types.ts";
import { type Origin, webAddress } from "../../repo/origin.ts";
import { folderOf, isExample, isInside, isTest } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import type { SearchIndex } from "../../search/index.ts";
import { kindOf, type ProjectKind } from "./kind.ts";
import { displayName, forUsers, mainPackage, programsOf } from "./main-package.ts";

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
  kind: ProjectKind;
  /** The framework that an application is built on, such as "FastAPI". */
  framework?: string;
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
  return SOURCES[ecosystem]?.test(path) ?? false;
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
  const isOneOfMany = members.length > 1 && main !== workspace;
  // A package takes another name where its own is not free in the registry.
  const name =
    isOneOfMany || programs.some((program) => program.name === placeName)
      ? placeName
      : (displayName(main) ?? placeName);
  const profile = { material, folder, facts, name, main, workspace, members, programs, url };
  return { ...profile, kind: kindOf(profile) };
}
