import type { Paragraph, PhrasingContent } from "mdast";
import { oneLine } from "../../base/text.ts";
import { managedSections } from "../../markdown/markers.ts";
import { type Doc, startOf } from "../../markdown/parse.ts";
import { code } from "../../markdown/render.ts";
import { splitSentences, wordsOf } from "../../model/check/sentences.ts";
import { scrub } from "./scrub.ts";

const MIN_WORDS = 4;
const MAX_LENGTH = 1000;
const WHOLE_SENTENCE = /^(?!\d+\.$)[\p{L}\d`].*[.!。]["')]?$/u;
// Without its link or its code block, such a sentence says nothing.
const POINTER = /^((Please,? )?(see|read|refer|check out)|For more)\b|\b(here|below|above|the following)\b/i;

/** What people wrote under one heading. */
export interface WrittenSection {
  /** Empty for the text under the title. */
  heading: string;
  sentences: string[];
}

/** The writer's own form: words and code spans, with no emphasis, link, image or HTML. */
function wording(nodes: readonly PhrasingContent[]): string {
  return nodes
    .map((node) => {
      if (node.type === "text") return node.value;
      if (node.type === "inlineCode") return code(node.value);
      return "children" in node ? wording(node.children) : " ";
    })
    .join("");
}

/** A sentence that leads into a list or a code block is left out, and so is one that scrubbing would break. */
function sentencesOf(paragraph: Paragraph): string[] {
  const text = oneLine(wording(paragraph.children));
  if (text.length > MAX_LENGTH) return [];
  const sentences = splitSentences(text).filter(
    (sentence) => WHOLE_SENTENCE.test(sentence) && !POINTER.test(sentence) && scrub(sentence) === sentence,
  );
  return wordsOf(sentences.join(" ")).length >= MIN_WORDS ? sentences : [];
}

/** The prose that opens each section. What docvouch wrote is left out: a model must not learn from its own text. */
export function writtenSections(doc: Doc): WrittenSection[] {
  const generated = managedSections(doc).filter(({ edited }) => !edited);
  const sections: WrittenSection[] = [{ heading: "", sentences: [] }];
  const title = doc.tree.children.find(({ type }) => type === "heading");
  for (const node of doc.tree.children) {
    const section = sections.at(-1) as WrittenSection;
    if (node.type === "heading" && !(node === title && node.depth === 1)) {
      sections.push({ heading: oneLine(scrub(wording(node.children))), sentences: [] });
    } else if (node.type === "paragraph" && section.sentences.length === 0) {
      const isGenerated = generated.some(({ start, end }) => start <= startOf(node) && startOf(node) < end);
      if (!isGenerated) section.sentences = sentencesOf(node);
    }
  }
  return sections.filter(({ sentences }) => sentences.length > 0);
}
