import type { Finding, Plan } from "../../../base/plan.ts";
import { oneLine, plural } from "../../../base/text.ts";
import { blocks, code } from "../../../markdown/render.ts";
import { editList, findingList, type Links, skipList } from "../render.ts";

export interface ProposalText {
  links: Links;
  base: string;
  introduction: string;
  plan: Plan;
  unfixed: readonly Finding[];
  /** People's commits keep the branch from being updated. */
  blocked: boolean;
}

const MAX_NAME_LENGTH = 60;

const FOOTER =
  "<sub>docvouch keeps this pull request up to date, and closes it when nothing is left to change. " +
  "Commits that you push to it are kept. Close it, and these changes are not proposed again.</sub>";

export const ONBOARDING: string = blocks(
  "docvouch is now installed here, and this is what it would change today. Nothing changes until you merge.",
  "From now on it keeps one pull request like this for the default branch and for each release line, and comments " +
    "on a pull request that makes the docs stale. When nothing is wrong, it says nothing. Comment `/docvouch help` " +
    "for its commands. Settings are optional, and go in `.github/docvouch.yml`.",
);

export function titleOf({ files }: Plan): string {
  const [first] = files;
  if (!first) return "docs: update the docs";
  const verb = files.every(({ before }) => !before) ? "add" : "update";
  if (first.file.length > MAX_NAME_LENGTH || /[^\w./-]/.test(first.file)) {
    return `docs: ${verb} ${plural(files.length, "file")}`;
  }
  return oneLine(
    `docs: ${verb} ${first.file} ${files.length > 1 ? `and ${plural(files.length - 1, "more file")}` : ""}`,
  );
}

export function proposalBody({ links, base, introduction, plan, unfixed, blocked }: ProposalText): string {
  const warning =
    `> [!WARNING]\n> This branch is not up to date: the commits that people added cannot be merged with ${code(base)} ` +
    "and the changes below, so docvouch has left it alone. Merge it as it is, or start afresh: close it, then comment " +
    "`/docvouch update`. The commits stay readable here.";
  return blocks(
    blocked && warning,
    introduction,
    plan.edits.length > 0
      ? blocks("### What changes, and why", editList(links, plan.edits, 22_000))
      : "docvouch has nothing left to change. This stays open for the commits that people added.",
    findingList(links, unfixed),
    FOOTER,
  );
}

/** The same for a job summary, where what was left out is of interest too. */
export function proposalReport({ links, plan, unfixed }: Pick<ProposalText, "links" | "plan" | "unfixed">): string {
  return blocks(editList(links, plan.edits, 40_000), findingList(links, unfixed), skipList(plan.skips));
}
