import { groupBy, lazy } from "../base/collections.ts";
import type { Present } from "./code/present.ts";
import { isCompound, NAME } from "./code/words.ts";
import { mentionsOf, type Page, placeOf, sentenceOf } from "./docs/page.ts";
import { speaksOfThePast } from "./docs/quiet.ts";
import type { DriftKind, Inquiry, Stale } from "./inquiry.ts";
import { staleAnchors } from "./kinds/anchors.ts";
import { staleCommands } from "./kinds/commands.ts";
import { staleDefaults } from "./kinds/defaults.ts";
import { staleFileNames } from "./kinds/file-names.ts";
import { staleChoices, staleShortFlags } from "./kinds/flag-details.ts";
import { staleFlags } from "./kinds/flags.ts";
import { staleInputs } from "./kinds/inputs.ts";
import { staleMembers } from "./kinds/members.ts";
import { staleImports } from "./kinds/modules.ts";
import { staleNames } from "./kinds/names.ts";
import { stalePackageNames } from "./kinds/packages.ts";
import { stalePaths } from "./kinds/paths.ts";
import { staleScripts } from "./kinds/scripts.ts";
import { undocumentedNames } from "./kinds/undocumented.ts";
import { staleVersions } from "./kinds/versions.ts";
import { ownNamesOf } from "./own-names.ts";
import { withoutDoubtful } from "./past/doubt.ts";
import { ageTest } from "./past/line-age.ts";
import type { Timeline } from "./past/timeline.ts";

/** Where two kinds claim the same text, the earlier one has it. */
const KINDS: readonly DriftKind[] = [
  staleAnchors,
  stalePaths,
  staleFileNames,
  stalePackageNames,
  staleImports,
  staleScripts,
  staleFlags,
  staleShortFlags,
  staleChoices,
  staleInputs,
  staleNames,
  staleCommands,
  staleMembers,
  staleDefaults,
  staleVersions,
  undocumentedNames,
];

/** The stale statements of these pages, in order and without overlaps. */
export async function findStale(pages: readonly Page[], now: Present, timeline: Timeline): Promise<Stale[]> {
  if (timeline.steps.length === 0) return [];
  const names = groupBy(mentionsOf(pages, NAME), ({ text }) => text);
  const inquiry: Inquiry = { pages, names, now, timeline, ownNames: lazy(() => ownNamesOf(now.snapshot, pages)) };
  const predatesItsStep = timeline.isHistory ? ageTest() : async () => true;
  const candidates: Stale[] = [];
  for (const kind of KINDS) {
    for (const stale of await kind(inquiry))
      if (isWorthSaying(stale) && (await predatesItsStep(stale))) candidates.push(stale);
  }
  const found = await withoutDoubtful(candidates, inquiry, predatesItsStep);
  // The new name of a renamed entry needs no row of its own.
  const fixed = new Set(found.map(({ replacement }) => replacement));
  const byPage = groupBy(
    found.filter(({ missing }) => !missing || !fixed.has(missing)),
    ({ page }) => page,
  );
  return pages.flatMap((page) => withoutOverlaps(byPage.get(page) ?? []));
}

function isWorthSaying(stale: Stale): boolean {
  const { form } = placeOf(stale);
  if (form === "hidden" || (form !== "target" && speaksOfThePast(stale))) return false;
  if (!stale.replacement || form === "fence" || stale.kind === "default") return true;
  return !mentionsName(sentenceOf(stale).text.replaceAll(stale.text, ""), stale.replacement);
}

function mentionsName(sentence: string, name: string): boolean {
  return isCompound(name) || name.startsWith("-")
    ? !!sentence.match(NAME)?.includes(name)
    : sentence.includes(`\`${name}\``);
}

function withoutOverlaps(found: Stale[]): Stale[] {
  let end = 0;
  return found
    .sort((a, b) => a.start - b.start)
    .filter(({ start, text, kind }) => {
      if (kind === "undocumented") return true;
      if (start < end) return false;
      end = start + text.length;
      return true;
    });
}
