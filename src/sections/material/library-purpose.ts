import type { Location } from "../../base/plan.ts";
import type { Profile } from "../../brief/profile.ts";
import { code } from "../../markdown/render.ts";
import { listedExports } from "./listed-exports.ts";
import { isVerb, purposeOf } from "./purpose.ts";
import { qualifiedName } from "./signature.ts";

const MAX_LENGTH = 180;
const MIN_WORDS = 4;
/** Among more exports than this, the first is not known to stand for the whole. */
const FEW = 5;
/** Its comment says how an instance is made, and not what it is for. */
const MAKER = /^(new|make|create)|_(new|init|create)$/i;

/** What a library that says nothing of itself is for, in the words of the comment on its main name. */
export async function libraryPurpose(profile: Profile): Promise<(Location & { text: string }) | undefined> {
  const { all, ranking } = await listedExports(profile);
  const { lead, isFrontDoor } = ranking;
  if (!lead || MAKER.test(lead.name) || !(isFrontDoor(lead) || all.length <= FEW)) return undefined;
  const [name, said] = [
    code(qualifiedName(lead)),
    purposeOf(lead).replace(/^(?:This (?:class|function|struct|type)|(?:An? )?`?\w+`?(?= is an? )) (?:is )?/, ""),
  ];
  const [first = "", ...rest] = said.split(" ");
  const [word, clause] = [first.toLowerCase(), [first.toLowerCase(), ...rest].join(" ")];
  if (said.length > MAX_LENGTH || rest.length + 1 < MIN_WORDS) return undefined;
  const text = /^an?$/.test(word)
    ? `${name} is ${clause}`
    : isVerb(word)
      ? `${name} ${clause}`
      : isVerb(`${word}s`)
        ? `Use ${name} to ${clause}`
        : "";
  return text ? { file: lead.file, line: lead.line, text } : undefined;
}
