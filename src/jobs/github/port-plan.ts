import type { Edit, Plan, Skip } from "../../base/plan.ts";
import { Lines, oneLine } from "../../base/text.ts";
import { describesThePresent } from "../../drift/docs/quiet.ts";
import { managedSections, mayHoldMarkers } from "../../markdown/markers.ts";
import { limitExceeded, parseDoc } from "../../markdown/parse.ts";
import { code } from "../../markdown/render.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { assemblePlan } from "../assemble.ts";
import { openProject } from "../project.ts";
import { type Hunk, hunksBetween, linesOf, Placer } from "./hunks.ts";
import { narrowPlan } from "./narrow.ts";
import { type Contradictions, contradictions } from "./port-truth.ts";
import type { Branch, Workspace } from "./workspace.ts";

/** A merged pull request, as the two commits that its diff lies between. */
export interface Ported {
  before: Snapshot;
  after: Snapshot;
  files: readonly string[];
  /** Whether docvouch's pull request said that it held a model's words. */
  author: Edit["author"];
}

interface Candidate {
  hunk: Hunk;
  edit: Edit;
}

const MAX_QUOTE_LENGTH = 100;

/** The edits of a pull request that fit the target's docs, are true of its code, and are not there yet. */
export async function planPort(workspace: Workspace, ported: Ported, target: Branch): Promise<Plan> {
  const { snapshot, config } = target;
  const project = await openProject(snapshot, workspace, config);
  const skips: Skip[] = [];
  const candidates: Candidate[] = [];
  for (const file of ported.files.filter(describesThePresent)) {
    const isNew = !ported.before.has(file) && !snapshot.has(file);
    if (isNew || project.docs.files.includes(file))
      candidates.push(...(await candidatesIn(file, ported, snapshot, skips)));
  }

  const files = [...new Set(candidates.map(({ edit }) => edit.file))];
  const compare = async (version: Snapshot, trueOf: Snapshot, falseOf: Snapshot): Promise<Contradictions> => {
    const docs = await Promise.all(
      files.map(async (file) => ({ file, after: (await version.bytes(file)) ?? Buffer.alloc(0) })),
    );
    return docs.length > 0 ? contradictions(workspace, { docs, trueOf, falseOf, config }) : new Map();
  };
  const newButFalse = await compare(ported.after, ported.after, snapshot);
  const oldButTrue = await compare(ported.before, snapshot, ported.after);

  const edits = candidates.flatMap(({ hunk, edit }) => {
    const { file } = edit;
    const firstIn = (found: Contradictions, index: number, lines: string[]): string | undefined =>
      lines.map((_, at) => found.get(file)?.get(index + at + 1)).find(Boolean);
    const name = firstIn(newButFalse, hunk.newIndex, hunk.added) ?? firstIn(oldButTrue, hunk.oldIndex, hunk.removed);
    if (!name) return edit;
    const message = `Left out an edit to ${file}: ${code(name)} is not the same in the code of ${target.name}.`;
    skips.push({ subject: file, reason: "no-evidence", message });
    return [];
  });
  return narrowPlan(snapshot, await assemblePlan(project, { findings: [], edits, skips }));
}

async function candidatesIn(file: string, ported: Ported, target: Snapshot, skips: Skip[]): Promise<Candidate[]> {
  const [before = "", after = "", text = ""] = await Promise.all(
    [ported.before, ported.after, target].map((side) => side.read(file)),
  );
  const tooLarge = [before, after, text].map((version) => limitExceeded(file, version)).find(Boolean);
  const hunks = tooLarge ? undefined : hunksBetween(linesOf(before), linesOf(after));
  if (!hunks) {
    skips.push(tooLarge ?? { subject: file, reason: "too-large", message: `Skipped ${file}: too much of it changed.` });
    return [];
  }
  const [wasManaged, isManaged, isManagedThere] = [
    managedIn(file, before),
    managedIn(file, after),
    managedIn(file, text),
  ];
  const placer = new Placer(linesOf(before), text);
  const lines = new Lines(text);
  return hunks.flatMap((hunk) => {
    if (wasManaged(hunk.oldIndex, hunk.removed) || isManaged(hunk.newIndex, hunk.added)) return [];
    const splice = placer.place(hunk);
    if (!splice && !placer.holds(hunk) && hunk.added.join("").trim()) {
      const message = `Left out an edit to ${file}: the text around its line ${hunk.newIndex + 1} differs between the branches.`;
      skips.push({ subject: file, reason: "hand-written", message });
    }
    if (!splice || isManagedThere(lines.lineAt(splice.start) - 1, hunk.removed)) return [];
    const evidence = [{ file, line: hunk.newIndex + 1, commit: ported.after.commit }];
    return { hunk, edit: { ...splice, file, summary: summaryOf(hunk), author: ported.author, evidence } };
  });
}

/** A managed section is written from its own branch's facts, so nothing is carried into or out of one. */
function managedIn(file: string, text: string): (index: number, lines: readonly string[]) => boolean {
  if (!mayHoldMarkers(text)) return () => false;
  const doc = parseDoc(file, text);
  const sections = managedSections(doc).filter(({ edited }) => !edited);
  return (index, { length }) =>
    sections.some(({ line, end }) => line <= index + length && index < doc.lines.lineAt(end));
}

function summaryOf({ removed, added }: Hunk): string {
  const text = oneLine((added.length > 0 ? added : removed).join(" ").replaceAll("`", ""));
  const quote = code(text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text);
  if (added.length === 0) return `Removes ${quote}.`;
  return removed.length === 0 ? `Adds ${quote}.` : `Now reads ${quote}.`;
}
