import { toString as textOf } from "mdast-util-to-string";
import { uniqueBy } from "../../base/collections.ts";
import { escapeRegExp } from "../../base/text.ts";
import { languageOfManifest } from "../../languages/index.ts";
import { code } from "../../markdown/render.ts";
import { keyOf } from "../code/words.ts";
import { listHolding } from "../docs/lists.ts";
import { type Mention, mentionsOf, placeOf, sidesOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

const MIN_OTHER_ENTRIES = 3;

/** Whether it leads an entry of a table or a list in which most entries are led by dependencies. */
function isInInventory(mention: Mention, dependencies: ReadonlySet<string>): boolean {
  const list = /^[\s|*+_`[-]*$/.test(sidesOf(mention).left) && listHolding(mention);
  if (!list || !("children" in list)) return false;
  const leads = list.children.map((entry) => textOf(("children" in entry && entry.children[0]) || entry));
  const known = leads.filter((lead) => dependencies.has(/[\w@./-]*\w/.exec(lead)?.[0].toLowerCase() ?? ""));
  return known.length > MIN_OTHER_ENTRIES && known.length * 2 > leads.length;
}

/** A link credits the package. A name with a hyphen or a scope that is set off from its sentence can only be one. */
function namesPackage(mention: Mention): boolean {
  const { left, right } = sidesOf(mention);
  const isSetOff = /[-/]/.test(mention.text) && /[`_*]$/.test(left) && /^[`_*]/.test(right);
  return placeOf(mention).form !== "fence" && (isSetOff || (/\[`?$/.test(left) && /^`?\]\(http/.test(right)));
}

/** Packages that the docs say the project uses, and that no manifest has any more. */
export async function droppedDependencies({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
  const stale: Stale[] = [];
  for (const step of timeline.latest) {
    const change = await step.open();
    if (!change.files.some((file) => languageOfManifest(file) && change.before.has(file))) continue;
    const before = (await change.factsIn([])).before.of("dependency");
    const current = await now.manifests();
    const kept = new Set([...current.of("dependency"), ...current.of("package")].map(({ name = "" }) => keyOf(name)));
    const known = new Set(before.map(({ name }) => name.toLowerCase()));
    // A manifest that went as a whole may have given way to one that is not read.
    const dropped = before.filter(({ name, file }) => !kept.has(keyOf(name)) && now.snapshot.has(file));
    for (const old of uniqueBy(dropped, ({ name }) => name)) {
      const short = old.name.replace(/.*[:/]/, "");
      const pattern = `(?<![a-z\\d@./-])(?:${escapeRegExp(old.name)}|${escapeRegExp(short)})(?![a-z\\d/-]|\\.\\w)`;
      for (const mention of mentionsOf(pages, new RegExp(pattern, "gi"))) {
        const isListed = mention.text.length === old.name.length && isInInventory(mention, known);
        if (!isListed && (old.scope === "dev" || !namesPackage(mention) || (await now.uses(keyOf(short))))) continue;
        stale.push({
          ...mention,
          kind: isListed ? "value" : "behaviour",
          step,
          isHint: !isListed,
          message: `The project no longer depends on ${code(old.name)}.`,
          evidence: change.cite(old),
        });
      }
    }
  }
  return stale;
}
