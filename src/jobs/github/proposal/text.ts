import { uniqueBy } from "../../../base/collections.ts";
import type { Finding, Plan } from "../../../base/plan.ts";
import { oneLine, plural } from "../../../base/text.ts";
import { blocks, code } from "../../../markdown/render.ts";
import { editList, findingList, howToIgnore, type Links, skipList } from "../render.ts";

export interface ProposalText {
  links: Links;
  base: string;
  introduction: string;
  plan: Plan;
  unfixed: readonly Finding[];
  /** People's commits keep the branch from being updated. */
  blocked: boolean;
  /** Markdown that goes after the changes. */
  appendix?: string;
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

const VALUE_KINDS = ["default", "version", "value", "link"];

/** Names the change, where all edits swap one text for another and the first is short and plain. */
function swapTitle({ edits }: Plan): string | undefined {
  const swaps = uniqueBy(edits, ({ fixes }) => `${fixes?.text} ${fixes?.replacement}`).map(({ fixes }) => fixes);
  const [first] = swaps;
  if (!first || swaps.some((swap) => swap?.replacement === undefined)) return undefined;
  if (![first.text, first.replacement].every((text = "") => /^[\w./:=-]{1,40}$/.test(text))) return undefined;
  const verb = VALUE_KINDS.includes(first.kind) ? "change" : "rename";
  const more = swaps.length > 1 ? `, and ${plural(swaps.length - 1, "more fix", "more fixes")}` : "";
  return `docs: ${verb} \`${first.text}\` to \`${first.replacement}\`${more}`;
}

export function titleOf(plan: Plan): string {
  return swapTitle(plan) ?? filesTitle(plan);
}

function filesTitle({ files }: Plan): string {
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

export function proposalBody({ links, base, introduction, plan, unfixed, blocked, appendix }: ProposalText): string {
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
    appendix,
    FOOTER,
    plan.findings.length > 0 && howToIgnore(plan.findings[0]),
  );
}

/** The same for a job summary, where what was left out is of interest too. */
export function proposalReport({
  links,
  plan,
  unfixed,
  appendix,
}: Pick<ProposalText, "links" | "plan" | "unfixed" | "appendix">): string {
  return blocks(editList(links, plan.edits, 32_000), findingList(links, unfixed), appendix, skipList(plan.skips));
}
