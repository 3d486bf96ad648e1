import { splitSentences } from "../../src/model/check/sentences.ts";
import type { Lane } from "../../src/model/engine.ts";
import type { Guide } from "../../src/model/guide/guide.ts";
import { Reply } from "../../src/model/guide/reply.ts";
import { writeProse } from "../../src/model/prose/write.ts";
import { emptyUsage, noWriter, type Writer } from "../../src/model/writer.ts";
import type { Case } from "./cases.ts";

/** The original's first sentence, bent to follow the lead as a model that meant the same would write it. */
function afterLead(lead: string, { name, original }: Case): string {
  const [sentence = ""] = splitSentences(original.replace(/\{@(?:code|link) #?([^}]*)\}/g, "`$1`"));
  const [first = "", ...rest] = sentence
    .replace(/\.?$/, ".")
    .split(" ")
    .filter((word, at) => at > 0 || word !== name);
  const word = first.toLowerCase();
  const finished = (opening: string): string => [opening, ...rest].join(" ");
  if (lead.startsWith("The type")) {
    return finished(/[^s]s$/.test(word) ? word : /^(an?|the)$/.test(word) ? `is ${word}` : `is the ${word}`);
  }
  const verb = /^(an?|the|whether|true)$/.test(word) ? `return ${word}` : word.replace(/(?<=[^s])s$/, "");
  return finished(lead.endsWith(" to") ? verb : verb.replace(/^\w+/, "$&s").replace(/^(\w+(ss|sh|ch|x))s/, "$1es"));
}

/**
 * A stand-in for a strong model: it drafts the maintainers' own summary, through the real checks, and no other slot.
 * Where `judges`, it also vouches for every paraphrase that it is asked about, as a model that can judge would for these.
 */
export function originalsWriter(current: () => Case, judges: boolean): Writer {
  const guideFor = (lead: string): Guide => {
    const lane: Lane = { complete: async () => afterLead(lead, current()), weigh: async () => [] };
    return {
      reply: (messages) => new Reply(lane, messages, new AbortController().signal),
      decide: async () => ({ answer: "yes", probability: 1 }),
      canDecide: async () => judges,
    };
  };
  return {
    ...noWriter,
    enabled: true,
    guide: (program) => program(guideFor("")),
    async write(request) {
      const { lead = "" } = request;
      const isSummary = /^(The type|The function|Call) /.test(lead);
      return isSummary ? writeProse(guideFor(lead), request, emptyUsage()) : noWriter.write(request);
    },
  };
}
