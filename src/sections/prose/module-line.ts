import { firstSentence } from "../../brief/comments.ts";
import type { Module } from "../../brief/modules.ts";
import { PRIORITY, type ProseSlot } from "../section.ts";

const MIN_DOCUMENTED = 2;
const LEAD = "This module";

const EXAMPLE = {
  prompt:
    "From loans.py:\nLoan: A book that a reader has borrowed.\n\noverdue: Return the loans that are past their date.\n\nremind: Email a reader about an overdue loan.\n\nSay what the module loans does as a whole. Write one sentence.",
  reply: `${LEAD} tracks loans and emails readers about overdue ones.`,
};

/** The words of a sentence after its lead, as a sentence of their own. */
export function afterLead(lead: string): (sentence: string) => string {
  return (sentence) =>
    sentence
      .slice(lead.length)
      .trim()
      .replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
}

/** One line on a module, from what its main symbols say of themselves. Names alone would have to be guessed at. */
export function moduleLine({ name, symbols }: Module): ProseSlot | undefined {
  const documented = symbols.filter(({ doc }) => firstSentence(doc));
  const evidence = documented.map((symbol) => ({
    file: symbol.file,
    line: symbol.line,
    text: `${symbol.name}: ${firstSentence(symbol.doc)}`,
  }));
  if (evidence.length < MIN_DOCUMENTED) return undefined;
  return {
    basis: [name, ...evidence.map(({ text }) => text).sort()].join("\n"),
    format: afterLead(LEAD),
    request: async () => ({
      subject: `the line on ${name}`,
      instruction: `Say what the module ${name} does as a whole.`,
      examples: [EXAMPLE],
      evidence,
      names: documented.map((symbol) => symbol.name),
      lead: LEAD,
      maxSentences: 1,
      priority: PRIORITY.module,
    }),
  };
}
