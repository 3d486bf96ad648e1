import { escapeRegExp } from "../../base/text.ts";
import { roleOf } from "../../facts/roles.ts";
import { code } from "../../markdown/render.ts";
import { isDoc } from "../../repo/paths.ts";
import { mentionsOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

/** Something that users connect to or pull, as the project's files and as its docs write it. */
interface Sort {
  title: string;
  inCode: RegExp;
  /** What stands before it in a doc. */
  lead: string;
  /** The docs may go on to use one that the project has left. */
  isHint?: boolean;
}

const SORTS: readonly Sort[] = [
  {
    title: "port",
    inCode: /(?:(?<![a-z])port|Port|PORT|EXPOSE|\blisten|Serve)\W{1,6}(\d{4,5})\b/,
    lead: "(?<=(?:localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0):|\\b[Pp]ort [`*]{0,2})",
  },
  {
    title: "image",
    inCode:
      /(?:\bimages?: *["']?|\bdocker (?:push|pull) | (?:-t|--tag) )([a-z][\w.-]*(?:(?:\/[\w.-]+)+(?=:latest|[\s"']|$)|(?:\/[\w.-]+)*:v?\d[\w.-]*))/,
    lead: "(?<![\\w./-])",
    isHint: true,
  },
];

/** A port or an image for which a change put another, where no file of the project has the old one any more. */
export async function staleAddresses({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
  const stale: Stale[] = [];
  for (const step of timeline.latest) {
    const diffs = (await (await step.open()).lines()).filter(({ file }) => !roleOf(file) && !isDoc(file));
    for (const { title, inCode, lead, isHint } of SORTS) {
      for (const { file, removed, added, before } of diffs) {
        const olds = new Set(removed.flatMap(({ text }) => inCode.exec(text)?.[1] ?? []));
        const news = olds.size > 0 ? added.filter(({ text }) => !before.includes(inCode.exec(text)?.[1] ?? "")) : [];
        const [successor] = news;
        for (const old of successor ? olds : []) {
          const mentions = mentionsOf(pages, new RegExp(`${lead}${escapeRegExp(old)}(?![\\w-]|\\.\\w)`, "g"));
          if (!successor || mentions.length === 0 || (await now.isNamedAnywhere(old))) continue;
          const message = `The project now has the ${title} ${code(inCode.exec(successor.text)?.[1] ?? "")}, and no longer ${code(old)}.`;
          const evidence = { file, line: successor.line };
          stale.push(
            ...mentions.map((mention): Stale => ({ ...mention, kind: "value", step, isHint, message, evidence })),
          );
        }
      }
    }
  }
  return stale;
}
