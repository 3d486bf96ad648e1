import { escapeRegExp, oneLine } from "../../base/text.ts";
import type { Passage, ProseRequest } from "../writer.ts";
import { markupFault } from "./markup.ts";
import { type KnownNames, nameFault, spanBareNames, tokensOf } from "./names.ts";
import { CODE_SPAN, outsideSpans, splitSentences, wordsOf } from "./sentences.ts";
import { statementsOf } from "./statements.ts";
import { findSupport, type Grounds, type Support } from "./support.ts";
import { sensesOf } from "./terms.ts";
import { echoDetector, formFault, voiceFault } from "./voice.ts";

/** The share of a sentence's terms that must be new to the paragraph. */
const MIN_FRESH_SHARE = 0.5;

/** Checks the sentences of drafts for one request, with no model. */
export class Checker {
  readonly #request: ProseRequest;
  readonly #known: KnownNames;
  readonly #grounds: Grounds;
  readonly #echoes: (sentence: string) => boolean;
  /** What people wrote, which a draft may repeat. */
  readonly #given: string;

  /** `wording` is the prompt without its evidence. */
  constructor(request: ProseRequest, evidence: readonly Passage[], wording: string) {
    const { names, lead = "", original = "" } = request;
    const texts = evidence.map(({ file, text }) => `${file}\n${text}`).join("\n");
    this.#request = request;
    this.#given = oneLine(`${lead} ${original}`);
    const tokens = tokensOf(`${texts}\n${this.#given}\n${names.join("\n")}`);
    const ownNames = [...lead.matchAll(CODE_SPAN)].map((match) => match[1] as string);
    this.#known = { names: new Set([...names, ...ownNames]), tokens };
    const rewritten = original && !texts.includes(original) ? [{ file: "", line: 1, text: original }] : [];
    const statements = [...evidence, ...rewritten].flatMap((passage) => statementsOf(passage, this.#known.names));
    const anchored = statements.flatMap((statement) => [...statement.names]).filter((name) => !ownNames.includes(name));
    // A project's name is a word of the sentence too, and its evidence need not repeat it.
    const unsaid = names.filter((name) => /^[\w-]+$/.test(name) && !texts.includes(name));
    this.#grounds = {
      statements,
      anchored: new Set(anchored),
      given: sensesOf(`${outsideSpans(lead)} ${unsaid.join(" ")}`),
      hasLead: lead !== "",
    };
    this.#echoes = echoDetector(wording, `${texts}\n${this.#given}`);
  }

  sentencesOf(draft: string): string[] {
    const { lead = "", original } = this.#request;
    const text = oneLine(draft);
    if (original) return splitSentences(text);
    const fixed = text.startsWith(oneLine(lead)) ? oneLine(lead) : "";
    return splitSentences(fixed + spanBareNames(text.slice(fixed.length), this.#known.names));
  }

  /** `before` holds the paragraph's earlier sentences. */
  check(sentence: string, before: readonly string[]): Support {
    const isGiven = /[.!?:]$/.test(sentence) && splitSentences(this.#given).includes(sentence);
    if (isGiven && !before.includes(sentence)) return { sources: [] };
    const { lead } = this.#request;
    const fault =
      markupFault(sentence, this.#known.names) ??
      formFault(sentence, this.#known.names) ??
      voiceFault(sentence, this.#given) ??
      (this.#echoes(sentence) ? "it repeats the instruction" : undefined) ??
      // The lead is the caller's own, and may name what looks like a host, as ASP.NET does.
      nameFault(lead && sentence.startsWith(lead) ? sentence.slice(lead.length) : sentence, this.#known) ??
      this.#paragraphFault(sentence, before);
    if (fault) return { sources: [], fault };
    return findSupport(sentence, this.#grounds);
  }

  #paragraphFault(sentence: string, before: readonly string[]): string | undefined {
    const { style } = this.#request;
    const avoided = style?.avoid.find((term) =>
      new RegExp(`(?<![\\p{L}\\d])${escapeRegExp(term)}(e?s|e?d|ing|ly)?(?![\\p{L}\\d])`, "iu").test(sentence),
    );
    if (avoided) return `it uses "${avoided}", which is to be avoided`;
    const limit = style?.["max-words"] ?? Infinity;
    if (wordsOf([...before, sentence].join(" ")).length > limit) return `it has over ${limit} words`;
    const said = sensesOf(before.join(" "));
    const senses = [...sensesOf(sentence)];
    const fresh = senses.filter((sense) => !said.has(sense));
    return fresh.length < senses.length * MIN_FRESH_SHARE ? "it repeats itself" : undefined;
  }
}
