import type { PhrasingContent } from "mdast";
import type { Builder, Line, Match } from "../builder.ts";
import type { Link, Range } from "../format.ts";
import { BARE_URL } from "../markdown/inline.ts";

const INLINE = new RegExp(
  [
    String.raw`\\[\s\S]`,
    "(?<ticks>``?)(?<plus>\\+{0,3})(?<code>[^`\\s][^`]{0,1000}?)\\k<plus>\\k<ticks>",
    String.raw`\b(?<macro>link|xref|image|include|video)::?(?<target>[^\s:[][^\n[]{0,500})\[(?<label>[^\]]{0,500})\]`,
    String.raw`<<(?<id>[\p{L}\d_#./][^,<>\n]{0,300})(?:,\s?(?<words>[^<>]{0,500}))?>>`,
    String.raw`\[\[\[?(?<anchor>[^\s,[\]]{1,200})[^[\]\n]{0,200}\]\]\]?|anchor:(?<named>[^\s[]{1,200})\[|\[#(?<styled>[\w-]{1,200})`,
    String.raw`(?<![\w*])\*\*?(?<strong>[^*\s\x60][^*\x60<[\n]{0,300})\*\*?(?!\w)`,
    String.raw`(?<url>${BARE_URL.source})(?:\[(?<caption>[^\]]{0,500})\])?`,
  ].join("|"),
  "dgu",
);
const MACROS: Record<string, Link["syntax"]> = {
  link: "link",
  xref: "page",
  image: "image",
  video: "image",
  include: "include",
};

/** Reads the text of one doc, which needs the attributes that it has set so far. */
export class InlineReader {
  readonly attributes: Map<string, string> = new Map();
  readonly #builder: Builder;

  constructor(builder: Builder) {
    this.#builder = builder;
  }

  read(range: Range): PhrasingContent[] {
    return this.#builder.inline(range, INLINE, (match) => this.#node(match));
  }

  #node(match: Match): PhrasingContent | undefined {
    const builder = this.#builder;
    const [code, strong, target, id, url] = ["code", "strong", "target", "id", "url"].map((name) => match.group(name));
    const label = match.group("label") ?? match.group("words") ?? match.group("caption");
    if (code) return builder.span(match.whole, { start: code.start, end: code.end });
    if (strong) return builder.node("strong", match.whole, { children: [builder.plain(strong)] });
    if (url) return this.#link(match, "link", url, label);
    if (id) return this.#link(match, /#|\.adoc$/.test(id.text) ? "page" : "name", id, label);
    const syntax = MACROS[match.group("macro")?.text ?? ""];
    if (target && syntax) {
      const isOptional = syntax === "include" && /opt(ion)?s="?optional/.test(label?.text ?? "");
      if (isOptional || (match.group("macro")?.text === "video" && !target.text.includes("."))) return undefined;
      const inner = /^\+\+.+\+\+$/.test(target.text)
        ? { start: target.start + 2, text: target.text.slice(2, -2) }
        : target;
      const isLocal = syntax === "page" && !/[#.]/.test(target.text);
      return this.#link(match, isLocal ? "name" : syntax, inner, /link|page/.test(syntax) ? label : undefined);
    }
    const anchor = match.group("anchor") ?? match.group("named") ?? match.group("styled");
    if (!anchor) return undefined;
    builder.outline.ids.push(anchor.text);
    return builder.node("html", match.whole, { value: "" });
  }

  #link({ whole }: Match, syntax: Link["syntax"], { start, text }: Line, words?: Range): PhrasingContent {
    const label = words && words.end > words.start ? { start: words.start, end: words.end } : undefined;
    const folder = syntax === "image" ? this.attributes.get("imagesdir") : undefined;
    this.#builder.outline.links.push({ syntax, text, start, label, folder, delimited: syntax !== "link" });
    return this.#builder.node("link", whole, { url: text, children: label ? this.#words(label) : [] });
  }

  /** A label may hold code, but no link of its own. */
  #words(label: Range): PhrasingContent[] {
    return this.#builder.inline(label, INLINE, (match) => (match.group("code") ? this.#node(match) : undefined));
  }
}
