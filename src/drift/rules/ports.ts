import { roleOf } from "../../facts/roles.ts";
import { code } from "../../markdown/render.ts";
import { mentionsOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

const IN_CODE = /(?:(?<![a-z])port|Port|PORT|EXPOSE|\blisten|Serve)\W{1,6}(\d{4,5})\b/;
const LEAD_IN_DOCS =
  "(?<=(?:localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0):|(?:-p|--publish) [\\d.:]{2,22}:|\\b[Pp]ort [`*]{0,2})";

const portOn = ({ text }: { text: string }): string | undefined => IN_CODE.exec(text)?.[1];

/** A port for which a change put another, where no file of the project has the old one any more. */
export async function stalePorts({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
  const stale: Stale[] = [];
  for (const step of timeline.latest) {
    for (const { file, removed, added, before } of (await (await step.open()).lines()).filter(
      (diff) => !roleOf(diff.file),
    )) {
      const olds = new Set(removed.flatMap((line) => portOn(line) ?? []));
      const successor = olds.size > 0 && added.find((line) => !before.includes(portOn(line) ?? ""));
      if (!successor) continue;
      for (const old of olds) {
        const mentions = mentionsOf(pages, new RegExp(`${LEAD_IN_DOCS}${old}(?![\\w-]|\\.\\w)`, "g"));
        if (mentions.length === 0 || (await now.isNamedAnywhere(old))) continue;
        const message = `The project now has the port ${code(portOn(successor) ?? "")}, and no longer ${code(old)}.`;
        const evidence = { file, line: successor.line };
        stale.push(...mentions.map((mention): Stale => ({ ...mention, kind: "value", step, message, evidence })));
      }
    }
  }
  return stale;
}
