import { groupBy, uniqueBy } from "../base/collections.ts";
import type { Edit, FileChange, Plan, Skip } from "../base/plan.ts";
import { type Doc, parseDoc } from "../markdown/parse.ts";
import { type Fault, type LinkTargets, newFaults } from "../markdown/validate.ts";
import { spliceBytes, spliceText } from "../repo/encoding.ts";
import { isMarkdown } from "../repo/paths.ts";
import type { Project } from "./project.ts";

function isPlainSwap({ text, fixes, author }: Edit): boolean {
  return (
    author === "facts" &&
    !!fixes &&
    [fixes.text, text].every((name) => /^-{0,2}[\p{L}\d]+([-_./][\p{L}\d]+)*$/u.test(name.slice(0, 200)))
  );
}

/** A fix has tried its link by the rules of the doc's own site, which remark does not know. */
function isResolved(url: string, edits: readonly Edit[]): boolean {
  return edits.some(
    ({ fixes, text }) => fixes && (fixes.rule === "link" || url.endsWith(`#${text}`)) && url.includes(text),
  );
}

/** Completes a plan: validates the edits with remark, drops those that would break a doc, and applies the rest. */
export async function assemblePlan(
  project: Pick<Project, "snapshot" | "docs">,
  proposal: Omit<Plan, "files">,
): Promise<Plan> {
  const { snapshot, docs } = project;
  const byFile = groupBy(proposal.edits, ({ file }) => file);
  const edited = async (file: string, edits: readonly Edit[]): Promise<Doc> =>
    parseDoc(file, spliceText((await snapshot.read(file)) ?? "", edits), await docs.doc(file));
  const targets: LinkTargets = {
    has: (path) => byFile.has(path) || docs.has(path),
    doc: (path) => (byFile.has(path) ? edited(path, byFile.get(path) ?? []) : docs.doc(path)),
  };
  const firstFault = async (file: string, edits: readonly Edit[]): Promise<Fault | undefined> => {
    // Swapping one plain name for another cannot change how a doc parses, and remark is slow on a long one.
    if (!isMarkdown(file) || edits.every(isPlainSwap)) return undefined;
    const doc = await docs.doc(file);
    return (await newFaults(doc && { doc, targets: docs }, { doc: await edited(file, edits), targets })).find(
      ({ key }) => !isResolved(key, edits),
    );
  };

  const skips: Skip[] = [...proposal.skips];
  // Halving finds the few bad edits among many without parsing the doc once for each.
  const soundAmong = async (file: string, kept: Edit[], candidates: Edit[]): Promise<Edit[]> => {
    const fault = await firstFault(file, [...kept, ...candidates]);
    if (!fault) return [...kept, ...candidates];
    if (candidates.length === 1) {
      skips.push({ subject: file, reason: "invalid", message: `Left out an edit to ${file}: ${fault.message}.` });
      return kept;
    }
    const half = candidates.length >> 1;
    return soundAmong(file, await soundAmong(file, kept, candidates.slice(0, half)), candidates.slice(half));
  };

  const edits: Edit[] = [];
  const files: FileChange[] = [];
  for (const [file, proposed] of byFile) {
    const sound = await soundAmong(file, [], proposed);
    const before = await snapshot.bytes(file);
    const after = spliceBytes(
      before ?? Buffer.alloc(0),
      sound.length === proposed.length ? sound.flatMap((edit) => [edit, ...(edit.padding ?? [])]) : sound,
    );
    if (after.equals(before ?? Buffer.alloc(0))) continue;
    edits.push(...sound);
    files.push({ file, before, after });
  }
  const allSkips = uniqueBy([...skips, ...docs.skips, ...snapshot.skips], ({ message }) => message);
  return { findings: proposal.findings, hints: proposal.hints, edits, files, skips: allSkips };
}
