import type { Edit, Finding, Plan } from "../base/plan.ts";
import type { ReleaseLine } from "../base/release-line.ts";
import { spliceText } from "../repo/encoding.ts";
import { readOrigin } from "../repo/origin.ts";
import { folderOf, isInside } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { planSections } from "../sections/plan-sections.ts";
import { assemblePlan } from "./assemble.ts";
import type { JobContext } from "./context.ts";
import { proposeDriftFixes } from "./drift.ts";
import { openProject, type Project } from "./project.ts";

export interface UpdateRequest {
  snapshot: Snapshot;
  /** Limits stale-statement fixes to what changed since this snapshot. */
  base?: Snapshot;
  /** Built-in sections to add to the README, beside those in the config. */
  sections?: readonly string[];
  /** Where the user asked. A package's folder limits the run to that package; any other stands for the repository. */
  folder?: string;
  /** Set on a release branch. */
  line?: ReleaseLine;
  /** The repository's web address, where the caller knows it better than the clone's remote does. */
  repositoryUrl?: string;
  defaultBranch?: string;
  /** What the repository's page on GitHub says of it. */
  description?: string;
  /** The bot's open proposal. Its sections are reused where their facts still hold, so a rerun needs no model. */
  proposed?: Snapshot;
}

function overlap(a: Edit, b: Edit): boolean {
  return a.file === b.file && a.start < b.end && b.start < a.end;
}

async function packageFolder({ facts }: Project, folder = ""): Promise<string> {
  return folder && (await facts()).of("package").some(({ file }) => folderOf(file) === folder) ? folder : "";
}

/** The main job: writes and refreshes managed sections, and fixes stale statements in hand-written text. */
export async function planUpdate(request: UpdateRequest, context: JobContext): Promise<Plan> {
  const { snapshot, base, sections = [], line, proposed } = request;
  const project = await openProject(snapshot, context);
  const cloned = await readOrigin(snapshot.git);
  const origin = {
    url: request.repositoryUrl ?? cloned.url,
    defaultBranch: request.defaultBranch ?? cloned.defaultBranch,
  };
  const folder = await packageFolder(project, request.folder);
  const drift = await proposeDriftFixes(project, base, context);
  const readGuide = async (file: string): Promise<string> =>
    spliceText(
      (await snapshot.read(file)) ?? "",
      drift.edits.filter((edit) => edit.file === file),
    );
  const written = await planSections({
    ...project,
    ...context,
    description: request.description,
    origin,
    line,
    sections,
    folder,
    proposed,
    readGuide,
  });
  // A mention of a missing README comes true in this same run.
  const created = new Set(written.edits.map(({ file }) => file).filter((file) => !snapshot.has(file)));
  const stands = ({ file, evidence }: Pick<Finding, "file" | "evidence">): boolean =>
    isInside(file, folder) && !(evidence && created.has(evidence.file));
  const fixes = drift.edits.filter(
    (fix) => stands(fix.fixes ?? { file: fix.file }) && !written.edits.some((edit) => overlap(fix, edit)),
  );
  return assemblePlan(project, {
    findings: drift.findings.filter(stands),
    hints: drift.hints?.filter(stands),
    // A row added to the end of a table goes before a section added after that table.
    edits: [...fixes, ...written.edits],
    skips: [...written.skips, ...drift.skips],
  });
}
