import { countLeading } from "../../base/collections.ts";
import { Lines } from "../../base/text.ts";
import type { Dialect } from "./dialect.ts";
import type { Node } from "./parse.ts";

export const MAX_NESTING = 500;

export interface SourceFile {
  path: string;
  text: string;
  /** The name of its grammar. */
  language: string;
  dialect: Dialect;
  lines: Lines;
  /** Whether the text matches a pattern. The answer is kept, so it may be asked at every node. */
  mentions(pattern: RegExp): boolean;
}

/**
 * A named node, whose children are fetched once and on demand. Each step through tree-sitter's own nodes crosses into
 * WebAssembly, and its `parent` and `previousSibling` search from the root, which is quadratic over a long file.
 */
export class Syntax {
  readonly file: SourceFile;
  readonly parent?: Syntax;
  readonly type: string;
  readonly start: number;
  readonly #node: Node;
  readonly #depth: number;
  #index = 0;
  #end?: number;
  #all?: Syntax[];
  #children?: Syntax[];

  private constructor(node: Node, file: SourceFile, parent?: Syntax) {
    this.#depth = parent ? parent.#depth + 1 : 0;
    // Chained calls and operators nest without brackets. `withTree` turns this into a skip.
    if (this.#depth > 2 * MAX_NESTING) throw new RangeError("The syntax tree is too deep.");
    this.#node = node;
    this.file = file;
    this.parent = parent;
    this.type = node.type;
    this.start = node.startIndex;
  }

  static root(node: Node, file: Pick<SourceFile, "path" | "text" | "language"> & { dialect?: Dialect }): Syntax {
    const answers = new Map<string, boolean>();
    const mentions = (pattern: RegExp): boolean => {
      if (!answers.has(pattern.source)) answers.set(pattern.source, pattern.test(file.text));
      return answers.get(pattern.source) === true;
    };
    return new Syntax(node, { ...file, dialect: file.dialect ?? {}, lines: new Lines(file.text), mentions });
  }

  /** The node of the whole file. */
  get root(): Syntax {
    return this.parent?.root ?? this;
  }

  get end(): number {
    this.#end ??= this.#node.endIndex;
    return this.#end;
  }

  get text(): string {
    return this.file.text.slice(this.start, this.end);
  }

  get line(): number {
    return this.file.lines.lineAt(this.start);
  }

  get endLine(): number {
    return this.file.lines.lineAt(Math.max(this.start, this.end - 1));
  }

  /** Whether the parser failed to understand something in it. */
  get hasError(): boolean {
    return this.#node.hasError;
  }

  get isComment(): boolean {
    return this.type.endsWith("comment");
  }

  /** The children, comments included. */
  get all(): Syntax[] {
    this.#all ??= this.#node.namedChildren.map((node, index) => {
      const child = new Syntax(node, this.file, this);
      child.#index = index;
      return child;
    });
    return this.#all;
  }

  get children(): Syntax[] {
    this.#children ??= this.all.filter((child) => !child.isComment);
    return this.#children;
  }

  /** The sibling before, which may be a comment. */
  get previous(): Syntax | undefined {
    return this.parent?.all[this.#index - 1];
  }

  get next(): Syntax | undefined {
    return this.parent?.all[this.#index + 1];
  }

  field(name: string): Syntax | undefined {
    const id = this.#node.childForFieldName(name)?.id;
    return id === undefined ? undefined : this.all.find((child) => child.#node.id === id);
  }

  fields(name: string): Syntax[] {
    const ids = new Set(this.#node.childrenForFieldName(name).map(({ id }) => id));
    return this.all.filter((child) => ids.has(child.#node.id));
  }

  child(...types: string[]): Syntax | undefined {
    return this.children.find(({ type }) => types.includes(type));
  }

  closest(matches: (node: Syntax) => boolean): Syntax | undefined {
    let node = this.parent;
    while (node && !matches(node)) node = node.parent;
    return node;
  }

  /** The source from this node's start up to a node inside it. */
  textBefore(inner: Syntax | undefined): string {
    return this.file.text.slice(this.start, inner?.start ?? this.end);
  }

  /** The innermost node at each match of a global pattern. Searching the text spares a walk over the whole tree. */
  find(pattern: RegExp): Syntax[] {
    return Array.from(this.text.matchAll(pattern), ({ index }) => this.#innermostAt(this.start + index));
  }

  #innermostAt(offset: number): Syntax {
    for (let node: Syntax = this; ; ) {
      const child = node.all[countLeading(node.all, ({ start }) => start <= offset) - 1];
      if (!child || child.end <= offset) return node;
      node = child;
    }
  }
}
