import { groupBy } from "../../../base/collections.ts";
import type { FileChange } from "../../../base/plan.ts";
import type { Config } from "../../../config/schema.ts";
import { Page } from "../../../drift/docs/page.ts";
import type { Fact } from "../../../facts/types.ts";
import { writeCommit, writeTree } from "../../../github/commits.ts";
import { decode } from "../../../repo/encoding.ts";
import { openCommit } from "../../../repo/open.ts";
import { folderOf, resolveInside } from "../../../repo/paths.ts";
import type { Snapshot } from "../../../repo/snapshot.ts";
import { checkDocs } from "../../drift.ts";
import { openProject } from "../../project.ts";
import type { Workspace } from "../workspace.ts";

interface Comparison {
  docs: readonly Pick<FileChange, "file" | "after">[];
  trueOf: Snapshot;
  falseOf: Snapshot;
  config: Config;
}

/** For each file, the lines that hold for one branch's code and not for another's, with the text at fault. */
export type Contradictions = Map<string, Map<number, string>>;

const WORD = /-{0,2}[\w@](?:[\w./-]*\w)?/g;
const PLAIN_WORD = /^[A-Za-z][a-z]*$/;

function namesOf(fact: Fact): string[] {
  if (fact.kind === "flag") return [fact.name, ...fact.aliases];
  if (fact.kind === "command") return [...fact.path, ...fact.aliases];
  if (fact.kind === "package") return [fact.name ?? "", fact.version ?? ""];
  return ["env", "option", "script", "program", "symbol"].includes(fact.kind) && "name" in fact
    ? [fact.name ?? ""]
    : [];
}

/**
 * The drift check speaks only when it is sure that a line is false. A port needs the opposite caution, so a line
 * also counts if it names anything that only the one branch has.
 */
export async function contradictions(workspace: Workspace, comparison: Comparison): Promise<Contradictions> {
  const { docs, trueOf, falseOf, config } = comparison;
  const { git } = workspace.remote;
  const tree = await writeTree(git, falseOf, docs);
  const { id } = await writeCommit(git, { tree, parents: [`${falseOf.commit}`], message: "Compare" });
  const project = await openProject(await openCommit(git, id), workspace, config);
  const stale = groupBy((await checkDocs(project, trueOf, workspace)).findings, ({ file }) => file);

  const here = new Set((await project.facts()).all.flatMap(namesOf));
  const there = new Set((await (await openProject(trueOf, workspace, config)).facts()).all.flatMap(namesOf));
  const isLostPath = (path: string | undefined): boolean => !!path && trueOf.has(path) && !project.snapshot.has(path);
  const isLost = (word: string, file: string): boolean =>
    [word, ...word.split(".")].some((name) => there.has(name) && !here.has(name)) ||
    [word, resolveInside(folderOf(file), word)].some(isLostPath);

  const linesOf = ({ file, after }: Comparison["docs"][number]): Map<number, string> => {
    const page = new Page(file, decode(after) ?? "");
    const findings = stale.get(file)?.filter(({ kind }) => kind !== "undocumented") ?? [];
    const lines = new Map(findings.map(({ line, text }) => [line, text]));
    for (const { 0: word, index } of page.text.matchAll(WORD)) {
      if (!isLost(word, file) || (PLAIN_WORD.test(word) && page.placeAt(index).form === "prose")) continue;
      lines.set(page.lines.lineAt(index), word);
    }
    return lines;
  };
  return new Map(docs.map((doc) => [doc.file, linesOf(doc)]));
}
