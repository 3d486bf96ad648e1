import { escapeRegExp, oneLine } from "../../src/base/text.ts";
import { thirdPerson } from "../../src/docstrings/wording.ts";
import { splitSentences } from "../../src/model/check/sentences.ts";
import { emptyUsage } from "../../src/model/engine.ts";
import type { Guide } from "../../src/model/guide/guide.ts";
import { Reply } from "../../src/model/guide/reply.ts";
import { writeProse } from "../../src/model/prose/write.ts";
import { noWriter, type Writer } from "../../src/model/writer.ts";
import type { Case } from "./cases.ts";

/** The words of a text's first sentence, in the form that the writer's grammar allows. */
function firstSentence(text: string): string[] {
  const plain = oneLine(text).replace(/\{@(?:code|link) #?([^}]*)\}|\[`?([\w.:]+)`?\]/g, "`$1$2`");
  return (splitSentences(plain)[0] ?? "").replace(/[.:]?$/, ".").split(" ");
}

/** The original's summary, bent to follow the lead as a model that meant the same would write it. */
function summaryAfter(lead: string, { name, original }: Case): string {
  const words = firstSentence(original.split(/\n\s*[\n@]/)[0] ?? "");
  const [first = "", ...rest] = words[0] === name ? words.slice(1) : words;
  const word = first.toLowerCase();
  const finished = (opening: string): string => [opening, ...rest].join(" ");
  if (lead.startsWith("The type")) {
    return finished(/[^s]s$/.test(word) ? word : /^(an?|the)$/.test(word) ? `is ${word}` : `is the ${word}`);
  }
  const inflect = lead.endsWith(" to") ? (verb: string): string => verb : thirdPerson;
  if (/^(an?|the|whether|true)$/.test(word)) return finished(`${inflect("return")} ${word}`);
  return finished(inflect(word.replace(/ies$/, "y").replace(/(?<=ch|sh|ss|x)es$|(?<=[^s])s$/, "")));
}

/** What the original's `@param` or `@return` tag says of the slot, if it has one. */
function tagAfter(lead: string, { original }: Case): string | undefined {
  const [, parameter] = /^The parameter `(.+)` is$/.exec(lead) ?? [];
  if (!parameter && !lead.endsWith(" returns")) return undefined;
  const tag = parameter ? `@param(?: \\{.*?\\})? \\[?${escapeRegExp(parameter)}\\b\\S*` : "@returns?(?: \\{.*?\\})?";
  const [, text] = new RegExp(`^${tag} +(?:- )?(\\w.*)`, "m").exec(original) ?? [];
  return text && firstSentence(text.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase())).join(" ");
}

function guideSaying(text: string, judges: boolean): Guide {
  const lane = { complete: async () => text, weigh: async () => [] };
  return {
    reply: (messages) => new Reply(lane, messages, new AbortController().signal),
    decide: async () => ({ answer: "yes", probability: 1 }),
    canDecide: async () => judges,
  };
}

/**
 * A stand-in for a strong model: it drafts the maintainers' own words, through the real checks. Where `judges`, it also
 * vouches for each paraphrase that it is asked about. `tags` counts the drafts taken from tags.
 */
export function originalsWriter(
  current: () => Case,
  judges: boolean,
  tags: { tried: number; written: number },
): Writer {
  return {
    ...noWriter,
    enabled: true,
    guide: (program) => program(guideSaying("", judges)),
    async write(request) {
      const { lead = "" } = request;
      const isSummary = /^(The type|The function|Call) /.test(lead);
      const text = isSummary ? summaryAfter(lead, current()) : tagAfter(lead, current());
      if (text === undefined) return noWriter.write(request);
      const result = await writeProse(guideSaying(text, judges), request, { usage: emptyUsage() });
      if (!isSummary) tags.tried++;
      if (!isSummary && result.written) tags.written++;
      return result;
    },
  };
}
