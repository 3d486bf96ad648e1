import { lazy, memoized } from "../../base/collections.ts";
import { escapeRegExp, wholeName } from "../../base/text.ts";
import { collectFacts } from "../../facts/collect.ts";
import type { Facts } from "../../facts/facts.ts";
import { decode } from "../../repo/encoding.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { isProse, isSearchable, kindOf } from "../../search/source-kind.ts";
import { isLiveCode } from "./scope.ts";
import { Source, type Token } from "./source.ts";
import { keyOf, wordsOf } from "./words.ts";

/** By a file's text. In an editor, nearly every file is as it was in the last check. */
let lastKeys = new Map<string, string[]>();

function keysIn(text: string): string[] {
  const words = [...new Set(text.match(/[A-Za-z_][\w-]*/g))];
  const parts = words.filter((word) => word.includes("-")).flatMap((word) => word.split("-"));
  return [...new Set([...words, ...parts].map(keyOf))];
}

/** The code as it is now. Files are lexed and parsed only when they hold a name that is asked about. */
export class Present {
  readonly snapshot: Snapshot;
  /** What the manifests say. */
  readonly manifests: () => Promise<Facts>;
  readonly cacheFolder: string;
  /** The facts of every file. */
  readonly facts: () => Promise<Facts> = lazy(() => collectFacts(this.snapshot, { cacheFolder: this.cacheFolder }));
  readonly #sources = new Map<string, Promise<Source>>();
  readonly #texts = new Map<string, string>();
  readonly #facts = new Map<string, Promise<Facts>>();
  readonly #searches = new Map<string, Promise<boolean>>();
  readonly #index = lazy(() => this.#buildIndex());
  readonly #lowerCase = lazy(() => {
    const files = this.snapshot.files.filter((file) => !isProse(file) && isSearchable(file));
    return Promise.all(
      files.map(async (file) => {
        const text = (await this.#read(file)).toLowerCase();
        return { file, text, spaced: lazy(() => ` ${wordsOf(text.replace(/\\[nt]/g, " ")).join(" ")} `) };
      }),
    );
  });

  constructor(snapshot: Snapshot, cacheFolder: string) {
    this.snapshot = snapshot;
    this.cacheFolder = cacheFolder;
    this.manifests = () => this.factsIn([]);
  }

  source(file: string): Promise<Source> {
    return memoized(this.#sources, file, () => this.#read(file).then((text) => new Source(file, text)));
  }

  /** Every spelling of a name in live code, outside comments. */
  async find(key: string): Promise<Token[]> {
    const files = (await this.#index()).get(key) ?? [];
    return (await Promise.all(files.map((file) => this.source(file)))).flatMap((source) => source.find(key));
  }

  /** The same, one file at a time and only in files with this spelling, for a caller that stops at the first hit. */
  async *scan(key: string, spelling: string): AsyncGenerator<Token> {
    for (const file of (await this.#index()).get(key) ?? []) {
      if (this.#texts.get(file)?.includes(spelling)) yield* (await this.source(file)).find(key);
    }
  }

  /** Whether any file but a doc has this word: also a test, an example, a workflow or a comment. */
  isNamedAnywhere(word: string): Promise<boolean> {
    return memoized(this.#searches, word, async () => {
      const pattern = new RegExp(wholeName(word));
      for (const file of this.snapshot.files.filter((one) => !/^(docs|history)$/.test(kindOf(one))))
        if (pattern.test(await this.#read(file))) return true;
      return false;
    });
  }

  /** Whether a file that is no doc has these lower-case words in a row, whatever stands between them. */
  async hasPhrase(words: readonly string[], counts: (file: string) => boolean): Promise<boolean> {
    const phrase = ` ${words.join(" ")} `;
    const [longest = ""] = words.toSorted((a, b) => b.length - a.length);
    return (await this.#lowerCase()).some(
      ({ file, text, spaced }) => text.includes(longest) && counts(file) && spaced().includes(phrase),
    );
  }

  /** Whether live code has this text as a string, a symbol or a part of a path. */
  async hasLiteral(value: string): Promise<boolean> {
    const pattern = new RegExp(`["'\`/:,|=]${escapeRegExp(value)}(?![\\w-]|\\.\\w)`);
    for (const file of this.snapshot.files.filter(isLiveCode)) {
      const text = await this.#read(file);
      if (text.includes(value) && text.split("\n").some((line) => pattern.test(line) && !/^\s*(\/\/|#|\*)/.test(line)))
        return true;
    }
    return false;
  }

  /** The facts of these files and of the manifests. */
  factsIn(files: readonly string[]): Promise<Facts> {
    const wanted = new Set(files);
    const id = [...wanted].join("\0");
    const options = { cacheFolder: this.cacheFolder, only: (path: string) => wanted.has(path) };
    return memoized(this.#facts, id, () => collectFacts(this.snapshot, options));
  }

  async #read(file: string): Promise<string> {
    // Generated source counts here: a name that moved into it still exists.
    const bytes = this.#texts.has(file) ? undefined : await this.snapshot.bytes(file);
    if (bytes) this.#texts.set(file, decode(bytes) ?? "");
    return this.#texts.get(file) ?? "";
  }

  async #buildIndex(): Promise<Map<string, string[]>> {
    const files = this.snapshot.files.filter(isLiveCode);
    const texts = await Promise.all(files.map((file) => this.#read(file)));
    const keys = new Map(texts.map((text) => [text, lastKeys.get(text) ?? keysIn(text)]));
    lastKeys = keys;
    const index = new Map<string, string[]>();
    for (const [at, file] of files.entries())
      for (const key of keys.get(texts[at] ?? "") ?? []) memoized(index, key, () => []).push(file);
    return index;
  }
}
