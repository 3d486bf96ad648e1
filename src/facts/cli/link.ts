import { groupBy, uniqueBy } from "../../base/collections.ts";
import { folderOf, isExample, isInside, isTest } from "../../repo/paths.ts";
import type { Modules } from "../link/modules.ts";
import { filesReached, isAuxiliary } from "../link/reach.ts";
import type { Fact, ProgramFact } from "../types.ts";
import { type Command, commandTree, nameOf } from "./commands.ts";
import { closureOf, emptyPart, type Part, partsOf } from "./graph.ts";

/** A command that is no other's subcommand. */
interface Root {
  part: Part;
  name?: string;
  shared: boolean;
  /** The functions that make it. */
  makers: string[];
  tree: Command[];
}

const MAX_INTERNAL_SIZE = 4;

const sizeOf = (tree: Command[]): number =>
  tree.reduce((size, { flags, fact }) => size + 1 + flags.length + fact.arguments.length, 0);

/** A small parser with no word of help is how the program talks to itself, as to a daemon that it starts. */
function isInternal(tree: Command[]): boolean {
  return (
    sizeOf(tree) <= MAX_INTERNAL_SIZE && tree.every(({ fact, flags }) => ![fact, ...flags].some(({ help }) => help))
  );
}

function rootsOf(parts: Part[], modules: Modules): Root[] {
  return parts.flatMap((part) => {
    const made = closureOf(part).flatMap(({ commands }) => commands.filter((draft) => draft.made));
    if (made.length === 0) return [];
    const makers = made.flatMap(({ within }) => within ?? []);
    return {
      part,
      name: nameOf(part, modules),
      shared: made.every(({ shared }) => shared),
      makers,
      tree: commandTree(part, modules),
    };
  });
}

interface Project {
  modules: Modules;
  programs: readonly ProgramFact[];
  rootsIn: Map<string, Root[]>;
}

/** The files that may hold a program's command line, each with its distance from the entry. */
function filesOf(program: ProgramFact, { modules, programs, rootsIn }: Project): [string, number][] {
  const reached = program.entry ? [...filesReached(modules, program.entry)] : [];
  const others = new Set(programs.map(({ entry }) => entry).filter((entry) => entry !== program.entry));
  const found = reached.filter(([file, distance]) => rootsIn.has(file) && (distance === 0 || !others.has(file)));
  if (found.length > 0 || program.file === program.entry) return found;
  // The entry may load the rest in a way that cannot be followed. Where a package has one program, that is no matter.
  const home = folderOf(program.file);
  if (programs.some((other) => other.entry !== program.entry && isInside(other.file, home))) return [];
  // Scripts beside a Python package are not installed with it.
  const installed = program.entry?.endsWith(".py") ? folderOf(program.entry) : home;
  const kind = (file: string): string | undefined => /\.(py|rs|go)$/.exec(file)?.[1];
  const own = [...rootsIn.keys()].filter(
    (file) =>
      isInside(file, installed) &&
      !isAuxiliary(file) &&
      /\b(cli|bin|main|args|commands?)\b/.test(file.slice(home.length).replaceAll("_", " ")),
  );
  return own
    .filter((file) => kind(file) === kind(program.entry ?? program.file.replace(/pyproject\.toml$/, ".py")))
    .map((file) => [file, 0]);
}

/** The command line that a program shows: the one that its entry point names, or else the largest nearby. */
function treeOf(program: ProgramFact, project: Project): Command[] {
  const { modules, programs, rootsIn } = project;
  const rivals = programs.flatMap(({ entry, start }) =>
    entry === program.entry && start !== program.start ? [start] : [],
  );
  const near = filesOf(program, project).flatMap(([file, distance]) =>
    (rootsIn.get(file) ?? []).map((root) => ({ ...root, distance })),
  );
  const start = program.entry && program.start ? modules.resolve(program.entry, program.start) : undefined;
  const named = near.filter(({ part, makers }) => part.file === start?.file && makers.includes(start.name ?? ""));
  // A root that bears another program's name is loaded only to be described, as by a generator of manual pages.
  const isAnothers = (name?: string): boolean =>
    name !== program.name &&
    programs.some((other) => other.name === name && other.entry !== program.entry && other.file !== program.file);
  const open = near.filter(
    ({ name, shared, makers, tree, distance }) =>
      !shared &&
      !(distance > 1 && isInternal(tree)) &&
      !isAnothers(name) &&
      !makers.some((maker) => rivals.includes(maker)),
  );
  const namesakes = open.filter(({ name }) => name === program.name);
  const shared = near.filter((root) => root.shared);
  const together = { ...emptyPart(program.file), includes: shared.map(({ part }) => part) };
  const merged = shared[0] ? [{ tree: commandTree(together, modules), distance: shared[0].distance }] : [];
  const scored = ([named, namesakes].find((roots) => roots.length > 0) ?? [...open, ...merged]).map(
    ({ tree, distance }) => ({
      tree,
      score: sizeOf(tree) / (1 + distance),
    }),
  );
  return scored.sort((a, b) => b.score - a.score)[0]?.tree ?? [];
}

/** A companion such as `tool-completions` loads the command line of `tool` only to describe it. */
function programTrees(project: Project): { program: ProgramFact; tree: Command[] }[] {
  const found = project.programs.map((program) => ({ program, tree: treeOf(program, project) }));
  return [...groupBy(found, ({ tree }) => tree).values()].flatMap((sharing) =>
    sharing.filter(
      ({ program: { name, entry } }) =>
        !sharing.some(({ program }) => program.entry !== entry && name.startsWith(`${program.name}-`)),
    ),
  );
}

function factsOf(tree: Command[], program?: string): Fact[] {
  return tree.flatMap(({ fact, flags }): Fact[] => [
    { ...fact, program },
    ...flags.flatMap(({ variables, ...flag }): Fact[] => [
      { ...flag, program, command: fact.path, env: variables[0] },
      ...variables.map(
        (name): Fact => ({
          kind: "env",
          file: flag.file,
          line: flag.line,
          name,
          default: flag.default,
          description: flag.help,
        }),
      ),
    ]),
  ]);
}

/** The commands and flags of the project's programs, and without a program all the others that the code declares. */
export function linkCommands(modules: Modules, programs: readonly ProgramFact[]): Fact[] {
  const parts = partsOf(modules);
  const below = new Set(parts.flatMap(({ subcommands }) => subcommands.flatMap(({ part }) => closureOf(part))));
  const outermost = parts.filter((part) => !below.has(part));
  const roots = rootsOf(outermost, modules);
  const own = roots.filter(({ part }) => !isTest(part.file) && !isExample(part.file));
  const project = { modules, programs, rootsIn: groupBy(own, ({ part }) => part.file) };
  const told = new Set<Part>();
  const tell = (tree: Command[], program?: string): Fact[] => {
    for (const { members } of tree) for (const member of members) told.add(member);
    return factsOf(tree, program);
  };
  const isUntold = (part: Part): boolean => !told.has(part) && part.flags.length + part.subcommands.length > 0;
  const facts = [
    ...(own.length > 0 ? programTrees(project) : []).flatMap(({ program, tree }) => tell(tree, program.name)),
    ...roots
      .sort((a, b) => sizeOf(b.tree) - sizeOf(a.tree))
      .flatMap(({ tree }) => (tree[0]?.members.some(isUntold) ? tell(tree) : [])),
    ...[...outermost, ...below].flatMap((part) => (isUntold(part) ? tell(commandTree(part, modules)) : [])),
  ];
  return uniqueBy(facts, (fact) => (fact.kind === "env" ? `${fact.file}:${fact.line} ${fact.name}` : fact));
}
