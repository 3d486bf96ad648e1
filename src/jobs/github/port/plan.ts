import type { Edit, Plan, Skip } from "../../../base/plan.ts";
import { describesThePresent } from "../../../drift/docs/quiet.ts";
import { code } from "../../../markdown/render.ts";
import type { Snapshot } from "../../../repo/snapshot.ts";
import { assemblePlan } from "../../assemble.ts";
import { openProject } from "../../project.ts";
import { narrowPlan } from "../narrow.ts";
import type { Branch, Workspace } from "../workspace.ts";
import { type Candidate, candidatesIn, type Ported } from "./candidates.ts";
import { type Contradictions, contradictions } from "./truth.ts";

/** The edits of a pull request that fit the target's docs, are true of its code, and are not there yet. */
export async function planPort(workspace: Workspace, ported: Ported, target: Branch): Promise<Plan> {
  const project = await openProject(target.snapshot, workspace, target.config);
  const kept = new Set(project.docs.files);
  const isPortable = (file: string): boolean =>
    kept.has(file) || !(ported.before.has(file) || target.snapshot.has(file));
  const skips: Skip[] = [];
  let candidates: Candidate[] = [];
  for (const file of ported.files.filter(describesThePresent).filter(isPortable)) {
    const found = await candidatesIn(file, ported, target.snapshot);
    if (Array.isArray(found)) candidates = candidates.concat(found);
    else skips.push(found);
  }

  const objections = await objectionsTo(candidates, { workspace, ported, target });
  // Half of a rewritten section would be false, and half of a move would lose text.
  const broken = new Set([...objections.keys()].flatMap(({ ties }) => ties));
  const edits: Edit[] = [];
  for (const candidate of candidates) {
    const { file, edit, ties } = candidate;
    const why =
      objections.get(candidate) ?? (ties.some((tie) => broken.has(tie)) && "it goes with another that was left out");
    if (why) skips.push({ subject: file, reason: "no-evidence", message: `Left out an edit to ${file}: ${why}.` });
    else if (edit) edits.push(edit);
  }
  return narrowPlan(target.snapshot, await assemblePlan(project, { findings: [], edits, skips }));
}

async function objectionsTo(
  candidates: readonly Candidate[],
  { workspace, ported, target }: { workspace: Workspace; ported: Ported; target: Branch },
): Promise<Map<Candidate, string>> {
  const files = [...new Set(candidates.filter(({ edit }) => edit).map(({ file }) => file))];
  const compare = async (version: Snapshot, trueOf: Snapshot, falseOf: Snapshot): Promise<Contradictions> => {
    const read = files.map(async (file) => ({ file, after: (await version.bytes(file)) ?? Buffer.alloc(0) }));
    const docs = await Promise.all(read);
    return docs.length > 0 ? contradictions(workspace, { docs, trueOf, falseOf, config: target.config }) : new Map();
  };
  const newButFalse = await compare(ported.after, ported.after, target.snapshot);
  const oldButTrue = await compare(ported.before, target.snapshot, ported.after);

  const objections = new Map<Candidate, string>();
  for (const candidate of candidates) {
    const { file, hunk, edit } = candidate;
    const firstIn = (found: Contradictions, index: number, lines: string[]): string | undefined =>
      lines.map((_, at) => found.get(file)?.get(index + at + 1)).find(Boolean);
    const name = firstIn(newButFalse, hunk.newIndex, hunk.added) ?? firstIn(oldButTrue, hunk.oldIndex, hunk.removed);
    if (name) objections.set(candidate, `${code(name)} is not the same in the code of ${target.name}`);
    else if (!edit)
      objections.set(candidate, `the text at its line ${hunk.newIndex + 1} reads otherwise on ${target.name}`);
  }
  return objections;
}
