import { escapeRegExp } from "../../base/text.ts";
import type { DependencyFact } from "../../facts/types.ts";
import { languageOfManifest } from "../../languages/index.ts";
import { code } from "../../markdown/render.ts";
import { keyOf } from "../code/words.ts";
import { mentionsOf, placeOf, sentenceOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import type { Step } from "../past/timeline.ts";

const STATES_A_NEED = /\b(requir\w+|needs?|minimum|at least|depends|or (later|newer|higher|above))\b|>=|\d\+/i;

function minimumOf({ constraint = "" }: DependencyFact): string | undefined {
  return /^(?:>=|\^|~[=>]?|v)? ?(\d+(?:\.\d+)*)/.exec(constraint)?.[1];
}

/** Hints: links that credit a dependency by name, where nothing in the project names it any more. */
async function linksTo(dropped: DependencyFact, { pages, now }: Inquiry, step: Step): Promise<Stale[]> {
  const name = dropped.name.replace(/.*[:/]/, "");
  const mentions = mentionsOf(pages, new RegExp(`(?<=\\[\`?)${escapeRegExp(name)}(?=\`?\\]\\(http)`, "gi"));
  if (mentions.length === 0 || (await now.uses(keyOf(name)))) return [];
  const evidence = (await step.open()).cite(dropped);
  const message = `The project no longer depends on ${code(dropped.name)}.`;
  return mentions.map((mention) => ({ ...mention, kind: "behaviour", step, isHint: true, message, evidence }));
}

/** Dependencies that a manifest has dropped, or whose oldest version it has raised above what the docs ask for. */
export async function staleDependencies(inquiry: Inquiry): Promise<Stale[]> {
  const { pages, now, timeline } = inquiry;
  const stale: Stale[] = [];
  for (const step of timeline.latest) {
    const change = await step.open();
    const edited = change.files.filter((file) => languageOfManifest(file) && change.before.has(file));
    const needed =
      edited.length > 0
        ? (await change.factsIn([])).before
            .of("dependency")
            .filter(({ file, scope }) => scope !== "dev" && edited.includes(file))
        : [];
    for (const old of needed) {
      const current = (await now.manifests())
        .of("dependency")
        .find(({ file, name, scope }) => file === old.file && name === old.name && scope === old.scope);
      if (!(await now.manifests()).of("dependency").some(({ name }) => keyOf(name) === keyOf(old.name)))
        stale.push(...(await linksTo(old, inquiry, step)));
      const [was, is] = [minimumOf(old), current && minimumOf(current)];
      if (!current || !was || !is || was === is) continue;
      const name = escapeRegExp(old.name.replace(/.*[:/]/, ""));
      for (const mention of mentionsOf(
        pages,
        new RegExp(
          `(?<=(?<![\\w-])${name}[\`*\\]]*(?:\\(\\S*\\))? (?:version |>= ?)?[\`v]?)\\d+(?:\\.\\d+)*(?![\\w]|\\.\\d)`,
          "gi",
        ),
      )) {
        const agrees = (version: string): boolean => `${version}.0.0.`.startsWith(`${mention.text}.`);
        const isClaim =
          placeOf(mention).form !== "fence" &&
          (STATES_A_NEED.test(sentenceOf(mention).text) || /requirement|prerequisite/i.test(placeOf(mention).trail));
        if (!agrees(was) || agrees(is) || !isClaim) continue;
        stale.push({
          ...mention,
          kind: "version",
          step,
          message: `The project now needs ${code(old.name)} ${is}, not ${mention.text}.`,
          evidence: { file: current.file, line: current.line },
        });
      }
    }
  }
  return stale;
}
