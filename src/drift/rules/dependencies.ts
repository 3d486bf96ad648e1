import { escapeRegExp } from "../../base/text.ts";
import type { DependencyFact } from "../../facts/types.ts";
import { languageOfManifest } from "../../languages/index.ts";
import { code } from "../../markdown/render.ts";
import { mentionsOf, placeOf, sentenceOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

const STATES_A_NEED = /\b(requir\w+|needs?|minimum|at least|depends|or (later|newer|higher|above))\b|>=|\d\+/i;

function minimumOf({ constraint = "" }: DependencyFact): string | undefined {
  return /^(?:>=|\^|~[=>]?|v)? ?(\d+(?:\.\d+)*)/.exec(constraint)?.[1];
}

/** A framework in several packages goes by one name. */
function productOf({ name }: DependencyFact): string {
  if (/^(illuminate\/|laravel\/framework)/.test(name)) return "laravel";
  if (name === "railties") return "rails";
  return name.replace(/^@(.*)\/core$/, "$1").replace(/.*[:/]/, "");
}

/** Dependencies whose oldest version a manifest has raised above what the docs ask for. */
export async function staleDependencies({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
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
      const [was, is] = [minimumOf(old), current && minimumOf(current)];
      if (!current || !was || !is || was === is) continue;
      const name = escapeRegExp(productOf(old));
      for (const mention of mentionsOf(
        pages,
        new RegExp(
          `(?<=(?<![\\w-])${name}[\`*\\]]*(?:\\(\\S*\\))? (?:version |>= ?)?[\`v]?)\\d+(?:\\.\\d+)*(?![\\w]|\\.\\d)`,
          "gi",
        ),
      )) {
        const agrees = (version: string): boolean => `${version}.0.0.`.startsWith(`${mention.text}.`);
        const isClaim =
          STATES_A_NEED.test(sentenceOf(mention).text) || /requirement|prerequisite/i.test(placeOf(mention).trail);
        if (!agrees(was) || agrees(is) || placeOf(mention).form === "fence") continue;
        stale.push({
          ...mention,
          kind: "version",
          step,
          isHint: !isClaim,
          message: `The project now needs ${code(old.name)} ${is}, not ${mention.text}.`,
          evidence: { file: current.file, line: current.line },
        });
      }
    }
  }
  return stale;
}
