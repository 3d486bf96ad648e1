import { posix } from "node:path";
import type { FlagFact } from "../../facts/types.ts";
import { code } from "../../markdown/render.ts";
import { type Mention, mentionsOf, placeOf, sidesOf } from "../docs/page.ts";
import { commandBefore } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { factChanges, withLine } from "../past/fact-changes.ts";

// Parsers add these by themselves.
const LETTER = /(?<![\w-])-(?![hV])[A-Za-z](?![\w-])/g;
const DECLARED = /(?<=["']-?)[A-Za-z](?=["', ])/g;

const spellingsOf = ({ name, aliases }: FlagFact): string[] => [name, ...aliases];

/** Whether it stands in a command line of the project's program, or leads an entry of its help. */
function isOwn(mention: Mention, ownNames: ReadonlySet<string>): boolean {
  const [program, ...rest] = commandBefore(mention);
  if (program) return ownNames.has(posix.basename(program).toLowerCase()) && !rest.includes("--");
  const { form, block } = placeOf(mention);
  const usage = /^\s*usage(?: of|:)\s+(?:\.\/)?([\w.-]*\w)/im.exec(mention.page.text.slice(block.start, block.end));
  return form === "fence" && /^\s+$/.test(sidesOf(mention).left) && ownNames.has(usage?.[1]?.toLowerCase() ?? "");
}

/** Flags of one letter that no command of the project has any more. */
export async function staleLetters(inquiry: Inquiry): Promise<Stale[]> {
  const mentions = mentionsOf(inquiry.pages, LETTER);
  const written = new Set(mentions.map(({ text }) => text.slice(1)));
  const lettersOn = (line: string): string[] => line.match(DECLARED) ?? [];
  const mayLose = withLine(
    ({ text, isRemoved, diff }) =>
      isRemoved &&
      /option|flag|arg|short|\.on\(|^["']-/i.test(text) &&
      lettersOn(text).some(
        (letter) => written.has(letter) && !diff.added.some((line) => lettersOn(line.text).includes(letter)),
      ),
  );
  const stale: Stale[] = [];
  for await (const { step, change, before, after } of mentions.length > 0 ? factChanges(inquiry, mayLose) : []) {
    const kept = new Set(after.of("flag").flatMap(spellingsOf));
    for (const mention of mentions.filter(({ text }) => !kept.has(text))) {
      const old = before.of("flag").find((flag) => spellingsOf(flag).includes(mention.text));
      if (!old || !isOwn(mention, await inquiry.ownNames())) continue;
      const current = (await inquiry.now.facts()).of("flag");
      // The letter may now be declared in a way that no parser follows.
      const isWritten = (await change.lines()).some(({ added }) =>
        added.some(({ text }) => lettersOn(text).includes(mention.text.slice(1))),
      );
      if (current.length === 0 || isWritten || current.some((flag) => spellingsOf(flag).includes(mention.text)))
        continue;
      stale.push({
        ...mention,
        kind: "flag",
        step,
        message: `${code(mention.text)} is no longer a flag.`,
        evidence: change.cite(old),
      });
    }
  }
  return stale;
}
