import { realpathSync } from "node:fs";
import { relative, sep } from "node:path";
import { UserError } from "../base/errors.ts";
import type { ReleaseLine } from "../base/release-line.ts";
import { releaseLineOf } from "../jobs/github/branches.ts";
import { openCommit } from "../repo/open.ts";
import type { Snapshot } from "../repo/snapshot.ts";

/** The commit that `--base` names. */
export async function openBase({ git, root }: Snapshot, ref: string | undefined): Promise<Snapshot | undefined> {
  if (ref === undefined) return undefined;
  if (!git) throw new UserError(`--base needs history, and ${root} is not a git repository.`, "Leave the flag out.");
  return openCommit(git, ref);
}

export async function checkedOutLine({ git }: Snapshot): Promise<ReleaseLine | undefined> {
  const branch = await git?.currentBranch();
  return branch ? releaseLineOf(branch) : undefined;
}

/** A path that the user gave, as the snapshot spells it. */
export function pathFromRoot({ root }: Snapshot, path: string): string {
  return relative(root, realpathSync(path)).replaceAll(sep, "/");
}
