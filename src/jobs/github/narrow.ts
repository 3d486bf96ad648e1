import type { Edit, Plan, Skip } from "../../base/plan.ts";
import { Docs } from "../../markdown/docs.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { assemblePlan } from "../assemble.ts";

/** A plan without the edits that `whyNot` objects to. The rest is validated again, as it may link to what went. */
export async function narrowPlan(
  snapshot: Snapshot,
  plan: Plan,
  whyNot: (edit: Edit) => Omit<Skip, "subject"> | undefined = () => undefined,
): Promise<Plan> {
  const skips = [...plan.skips];
  const edits = plan.edits.filter((edit) => {
    const skip = whyNotWritable(snapshot, edit.file) ?? whyNot(edit);
    if (skip) skips.push({ ...skip, subject: edit.file });
    return !skip;
  });
  if (edits.length === plan.edits.length) return plan;
  return assemblePlan({ snapshot, docs: new Docs(snapshot) }, { ...plan, edits, skips });
}

function whyNotWritable(snapshot: Snapshot, file: string): Omit<Skip, "subject"> | undefined {
  if (file.startsWith(".github/workflows/")) {
    return { reason: "unsupported", message: `Left ${file} alone: GitHub lets no bot write in .github/workflows.` };
  }
  if (!snapshot.isOpaque(file) && (!snapshot.has(file) || snapshot.entries.get(file)?.type === "file"))
    return undefined;
  return { reason: "unsupported", message: `Left ${file} alone: it is not a plain file of this repository.` };
}
