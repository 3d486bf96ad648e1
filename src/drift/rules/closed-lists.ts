import { groupBy } from "../../base/collections.ts";
import type { Location } from "../../base/plan.ts";
import { listed } from "../../base/text.ts";
import type { Facts } from "../../facts/facts.ts";
import { code } from "../../markdown/render.ts";
import { keyOf, NAME } from "../code/words.ts";
import { COUNTS } from "../docs/lists.ts";
import { type Mention, mentionsOf, placeOf, sentenceOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { type ChangedLine, factChanges, withLine } from "../past/fact-changes.ts";

/** The members of an enum, the constants of one named type, or a flag's choices. */
interface Choices extends Location {
  owner: string;
  /** Each by its value, where it has a string for one. */
  members: string[];
}

const CLOSES = new RegExp(`\\b(?:${COUNTS.join("|")})(?= (?:\\w+ ){0,2}\\w+s\\b)|\\b(?:only|either|one of)\\b`, "gi");
const MAX_LIST_LENGTH = 1200;

function choicesIn(facts: Facts): Choices[] {
  const enums = new Set(
    facts
      .of("symbol")
      .filter(({ type }) => type === "enum")
      .map(({ name }) => name),
  );
  const owned = facts.of("symbol").flatMap((symbol) => {
    const typed = symbol.type === "constant" ? /^const \w+ ([A-Z]\w*) = "/.exec(symbol.signature)?.[1] : undefined;
    const owner = typed ?? (symbol.type === "field" && enums.has(symbol.parent ?? "") ? symbol.parent : undefined);
    return owner && symbol.public ? [{ ...symbol, owner }] : [];
  });
  return [
    ...[...groupBy(owned, ({ owner }) => owner)].map(([owner, symbols]) => ({
      ...(symbols.at(-1) as Location),
      owner,
      members: symbols.map(({ name, value }) => (value && /^[a-z]/i.test(value) ? value : name)),
    })),
    ...facts
      .of("flag")
      .flatMap(({ file, line, name, choices }) => (choices ? [{ file, line, owner: name, members: choices }] : [])),
  ];
}

/** The sentence, with the list that it leads into. */
function listAfter(mention: Mention): string {
  const { page, start } = mention;
  const { text, end } = sentenceOf(mention);
  const following = text.trimEnd().endsWith(":") ? page.text.slice(end, end + MAX_LIST_LENGTH) : "";
  return page.text.slice(start, end) + (following.split(/\n\n(?=[^\s*+\d|-])/)[0] ?? "");
}

/** Sentences that count a set of choices, or call it complete, where a change has added to it. */
export async function staleClosedLists(inquiry: Inquiry): Promise<Stale[]> {
  const { pages, now } = inquiry;
  const closers = mentionsOf(pages, CLOSES);
  const near = new Set(
    closers
      .flatMap(
        ({ page, start }) => page.text.slice(start, start + MAX_LIST_LENGTH / 2).match(/(?<=`["']?)\w[\w-]*/g) ?? [],
      )
      .map(keyOf),
  );
  const stale: Stale[] = [];
  const mayAdd = ({ text: line, diff: { after: text } }: ChangedLine): boolean =>
    /^(\w+( \w+)? *= *["'\d]|[A-Z]\w*(\(.*\))?,$)|choices|possible_values/.test(line) &&
    /\benum\b|Enum\)|\bconst \(|choices|possible_values/.test(text) &&
    !!text.match(NAME)?.some((word) => near.has(keyOf(word)));
  for await (const { step, before, after } of factChanges(inquiry, withLine(mayAdd))) {
    const later = choicesIn(after);
    for (const old of choicesIn(before)) {
      const isSame = ({ owner, file }: Choices): boolean => owner === old.owner && file === old.file;
      if ((later.find(isSame)?.members.length ?? 0) <= old.members.length) continue;
      const current = choicesIn(await now.factsIn([old.file])).find(isSame);
      const added = current?.members.filter((member) => !old.members.includes(member)) ?? [];
      for (const mention of current && added.length > 0 ? closers : []) {
        const count = COUNTS.indexOf(mention.text.toLowerCase()) + 2;
        const nearby = keyOf(mention.page.text.slice(mention.start, mention.start + MAX_LIST_LENGTH));
        if (
          (count > 1 && count !== old.members.length) ||
          !old.members.every((member) => nearby.includes(keyOf(member)))
        )
          continue;
        const list = listAfter(mention);
        const quoted = new Set(list.match(/(?<=[`"'])\w[\w-]*(?=[`"'])/g)?.map(keyOf));
        const isWhole =
          old.members.every((member) => quoted.has(keyOf(member))) &&
          !added.some((member) => quoted.has(keyOf(member)));
        if (!current || !isWhole || placeOf(mention).form === "fence") continue;
        const message = `${code(old.owner)} now also has ${listed(added.map(code))}.`;
        // "Only" may as well speak of a part of the choices.
        const isHint = count < 2 && !/^one of$/i.test(mention.text);
        stale.push({
          ...mention,
          kind: "value",
          step,
          message,
          isHint,
          evidence: { file: current.file, line: current.line },
        });
      }
    }
  }
  return stale;
}
