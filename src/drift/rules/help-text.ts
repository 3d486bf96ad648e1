import { escapeRegExp } from "../../base/text.ts";
import type { FlagFact } from "../../facts/types.ts";
import { code } from "../../markdown/render.ts";
import { mentionsOf, placeOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { factChanges, withLine } from "../past/fact-changes.ts";

const PRINTS_HELP = /^\s*usage:/im;

/** The placeholders of flags in a block that shows the program's help. */
export async function stalePlaceholders(inquiry: Inquiry): Promise<Stale[]> {
  const pages = inquiry.pages.filter(({ text }) => PRINTS_HELP.test(text));
  const stale: Stale[] = [];
  if (pages.length === 0) return stale;
  const isSame =
    (old: FlagFact) =>
    (flag: FlagFact): boolean =>
      flag.name === old.name && flag.command.join() === old.command.join();
  const mayDeclare = withLine(
    ({ text, diff: { file } }) =>
      /argument|option|flag|\barg\b/i.test(`${text} ${file}`) || /\b(cli|args|main)\b/.test(file.replaceAll("_", " ")),
  );
  for await (const { step, before, after } of factChanges(inquiry, mayDeclare)) {
    for (const old of before
      .of("flag")
      .filter((flag) => flag.value && after.of("flag").find(isSame(flag))?.value !== flag.value)) {
      const current = (await inquiry.now.factsIn([old.file])).of("flag").find(isSame(old));
      if (!current?.value || current.value === old.value) continue;
      const spellings = [old.name, ...old.aliases].map(escapeRegExp).join("|");
      for (const mention of mentionsOf(
        pages,
        new RegExp(`(?<=(?<![\\w-])(?:${spellings})[ =][<[]?)${escapeRegExp(old.value ?? "")}(?![\\w-])`, "g"),
      )) {
        const { form, block } = placeOf(mention);
        if (form !== "fence" || !PRINTS_HELP.test(mention.page.text.slice(block.start, block.end))) continue;
        const message = `The help now calls the value of ${code(old.name)} ${code(current.value)}.`;
        stale.push({
          ...mention,
          kind: "flag",
          step,
          message,
          replacement: current.value,
          evidence: { file: current.file, line: current.line },
        });
      }
    }
  }
  return stale;
}
