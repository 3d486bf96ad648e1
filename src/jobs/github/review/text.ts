import { diffArrays } from "diff";
import { groupBy } from "../../../base/collections.ts";
import type { Finding } from "../../../base/plan.ts";
import { redact } from "../../../base/secrets.ts";
import { blocks, bullets, fence } from "../../../markdown/render.ts";
import type { LineChange } from "../line-changes.ts";
import { editReason, findingList, fitted, howToIgnore, type Links, placeLink } from "../render.ts";

const MAX_REASONS = 5;
const MAX_DIFF_DISTANCE = 500;

function reasonsOf(links: Links, { edits }: LineChange): string {
  const reasons = [...new Set(edits.map((edit) => editReason(links, edit)))].slice(0, MAX_REASONS);
  return reasons.length > 1 ? bullets(reasons) : reasons.join("");
}

function diffOf({ before, after }: LineChange): string {
  const parts = diffArrays(before.split("\n"), after.split("\n"), { maxEditLength: MAX_DIFF_DISTANCE });
  const lines = parts?.flatMap(({ value, added, removed }) =>
    value.map((line) => (added ? "+" : removed ? "-" : " ") + line),
  );
  return lines ? fence("diff", redact(lines.join("\n"))) : "";
}

export function suggestionBody(links: Links, change: LineChange): string {
  return blocks(
    reasonsOf(links, change),
    fence("suggestion", change.after),
    change.edits[0]?.fixes && howToIgnore(change.edits[0].fixes),
  );
}

export function reviewSummary(links: Links, changes: readonly LineChange[], unfixed: readonly Finding[]): string {
  const items = [...groupBy(changes, (change) => reasonsOf(links, change))].flatMap(([reasons, alike]) =>
    alike.map((change, index) =>
      blocks(
        index === 0 && reasons,
        `In ${placeLink(links, { file: change.file, line: change.first })}:`,
        diffOf(change),
      ),
    ),
  );
  return blocks(
    items.length > 0 && blocks("### Docs to update with this pull request", fitted(items, 38_000, "\n\n")),
    findingList(links, unfixed),
  );
}
