import { isMarkdown } from "../../repo/paths.ts";
import { isLiveCode } from "../code/scope.ts";
import { keyOf } from "../code/words.ts";

/** What a change touched, cheap enough to gather for thousands of commits. It only picks the ones to look into. */
export interface Summary {
  /** The keys of the names and numbers that some file has fewer of. */
  removed: Set<string>;
  added: Set<string>;
  /** Markdown files that lost a heading or an anchor. */
  reheaded: Set<string>;
}

const WORD = /[\w-]+(?:\.\d+)*/g;
const ANCHOR_LINE = /^ {0,3}(#{1,6} |={3}|-{3})|<(a|h\d)\b/;

/** Counts the lines that a change takes from each file and gives to it. */
export class SummaryBuilder {
  readonly summary: Summary = { removed: new Set(), added: new Set(), reheaded: new Set() };
  readonly #balance = new Map<string, number>();
  #file = "";
  #kind: "code" | "doc" | undefined;

  startFile(file: string): void {
    for (const [word, balance] of this.#balance) {
      if (balance !== 0) this.summary[balance < 0 ? "removed" : "added"].add(keyOf(word));
    }
    this.#balance.clear();
    this.#file = file;
    this.#kind = isMarkdown(file) ? "doc" : isLiveCode(file) || /(^|\/)tox\.ini$/.test(file) ? "code" : undefined;
  }

  line(text: string, sign: 1 | -1): void {
    if (this.#kind === "doc" && sign < 0 && ANCHOR_LINE.test(text)) this.summary.reheaded.add(this.#file);
    if (this.#kind !== "code") return;
    // A name that moves into a comment or a message has left the code, though its count is the same.
    const prefix = /^\s*(\/\/|\/?\*|#(?!\[))/.test(text) ? "_" : "";
    for (const { 0: word, index } of text.matchAll(WORD)) {
      const form = prefix + word + (/["'`]/.test(text[index + word.length] ?? "") ? "__" : "");
      this.#balance.set(form, (this.#balance.get(form) ?? 0) + sign);
    }
  }

  finish(): Summary {
    this.startFile("");
    return this.summary;
  }
}
