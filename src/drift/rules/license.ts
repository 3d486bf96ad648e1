import type { Location } from "../../base/plan.ts";
import type { Facts } from "../../facts/facts.ts";
import { languageOfManifest } from "../../languages/index.ts";
import { code } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { type Mention, mentionsOf, placeOf, sentenceOf, sidesOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

const FAMILY = /(?<![A-Za-z])(?:MIT|BSD|ISC|Apache|[AL]?GPL|MPL|EPL|Unlicense)(?![A-Za-uw-z])/g;
const GRANT = /\b(licen[cs]ed|released|distributed|available|published) under\b/i;
const OF_OTHERS =
  /\b(depend|third|bundle|includ|uses?\b|based on|derived|portions?|fork|original|compatib|icon|font|logo)/i;

function licensesIn(facts: Facts): (Location & { name: string })[] {
  return [
    ...facts.of("license").map((fact) => ({ ...fact, name: fact.spdx ?? "" })),
    ...facts.of("package").map((fact) => ({ ...fact, name: fact.license ?? "" })),
  ].filter(({ file, name }) => name && folderOf(file) === "");
}

function statesOwnLicense(mention: Mention): boolean {
  const { form, trail, inHeading } = placeOf(mention);
  if (form === "target") return /\/badge\/licen[cs]e-$/i.test(sidesOf(mention).left);
  const { text } = sentenceOf(mention);
  const isOnTopic = GRANT.test(text) || (!inHeading && /^\W*licen[cs]e\W*$/im.test(trail));
  return form !== "fence" && isOnTopic && !OF_OTHERS.test(text);
}

/** The licence that the docs grant, where the licence file and the manifest now give another. */
export async function staleLicense({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
  const stale: Stale[] = [];
  for (const step of timeline.latest) {
    const change = await step.open();
    const isEdited =
      change.files.some((file) => /^(un)?licen[cs]e|^copying/i.test(file)) ||
      (await change.lines()).some(
        ({ file, removed }) => languageOfManifest(file) && removed.some(({ text }) => /licen/i.test(text)),
      );
    if (!isEdited) continue;
    const [had, has] = [licensesIn((await change.factsIn([])).before), licensesIn(await now.manifests())];
    const [current] = has;
    for (const mention of current
      ? mentionsOf(
          pages.filter(({ file }) => folderOf(file) === ""),
          FAMILY,
        )
      : []) {
      const isNamed = ({ name }: { name: string }): boolean => !!name.match(FAMILY)?.includes(mention.text);
      if (!current || !had.some(isNamed) || has.some(isNamed) || !statesOwnLicense(mention)) continue;
      const message = `The licence is now ${code(current.name)}.`;
      stale.push({ ...mention, kind: "value", step, message, evidence: { file: current.file, line: current.line } });
    }
  }
  return stale;
}
