import type { PhrasingContent } from "mdast";
import { type Builder, type Line, Match } from "../builder.ts";
import type { LinkSyntax, Range } from "../format.ts";
import { BARE_URL } from "../markdown/inline.ts";

const INLINE = new RegExp(
  [
    String.raw`\\[\s\S]`,
    "``(?<literal>\\S[\\s\\S]{0,1000}?)``(?!`)",
    "(?::(?<role>[\\w.+-]{1,40}(?::[\\w.+-]{1,40}){0,2}):)?`(?<quoted>[^`\\s][^`]{0,1000})`(?<reference>__?)?",
    String.raw`(?<![\w*])\*\*(?<strong>[^*\s][^*]{0,1000})\*\*`,
    `(?<url>${BARE_URL.source})`,
  ].join("|"),
  "dg",
);
const TITLED = /^(?<title>[^<]*[^<\s])?\s*<(?<target>[^<>]+)>$/d;
const LINK_ROLES: Record<string, LinkSyntax> = { doc: "page", ref: "label", numref: "label", download: "link" };
const PROSE_ROLES = /^(term|abbr|emphasis|strong|su[bp]|title|dfn|guilabel|menuselection|math|pep|rfc|issue|pr|user)$/;

export function inlineOf(builder: Builder, range: Range): PhrasingContent[] {
  return builder.inline(range, INLINE, (match) => {
    const [literal, quoted, strong, url] = ["literal", "quoted", "strong", "url"].map((name) => match.group(name));
    if (literal) return builder.span(match.whole, literal);
    if (strong) return builder.node("strong", match.whole, { children: [builder.plain(strong)] });
    if (url) return link(builder, match.whole, { syntax: "link", target: url });
    return quoted && interpreted(builder, match, quoted);
  });
}

/** Text in single backticks: a reference, a role, or by custom a name from the code. */
function interpreted(builder: Builder, match: Match, quoted: Range & Line): PhrasingContent | undefined {
  const fullRole = match.group("role")?.text;
  const role = fullRole?.split(":").at(-1);
  const titled = Match.of(TITLED, quoted);
  const [label, target = quoted] = [titled?.group("title"), titled?.group("target")];
  const reference = match.group("reference")?.text;
  if (reference && !role) {
    if (label) builder.outline.ids.push(label.text);
    if (!titled) return reference === "_" ? link(builder, match.whole, { syntax: "name", target }) : undefined;
    return /\w_$|`_$/.test(target.text) ? undefined : link(builder, match.whole, { syntax: "link", target, label });
  }
  if (!role && builder.text[match.whole.start - 1] === "_") builder.outline.ids.push(quoted.text);
  if (fullRole?.startsWith("external") || PROSE_ROLES.test(role ?? "")) return undefined;
  const syntax = role && Object.hasOwn(LINK_ROLES, role) ? LINK_ROLES[role] : undefined;
  if (syntax) return link(builder, match.whole, { syntax, target, label });
  // These marks say how Sphinx looks a name up and shows it.
  const start = target.start + (role ? (/^[~!]?\.?/.exec(role === "file" ? "" : target.text)?.[0].length ?? 0) : 0);
  return builder.span(match.whole, { start, end: target.end }, role);
}

export function link(
  builder: Builder,
  whole: Range,
  { syntax, target, label }: { syntax: LinkSyntax; target: Line; label?: Range },
): PhrasingContent {
  const words = label && { start: label.start, end: label.end };
  builder.outline.links.push({
    syntax,
    text: target.text,
    start: target.start,
    label: words,
    delimited: syntax !== "link",
  });
  // A reference by name shows that name.
  const shown =
    words ?? (syntax === "name" ? { start: target.start, end: target.start + target.text.length } : undefined);
  return builder.node("link", whole, { url: target.text, children: shown ? [builder.plain(shown)] : [] });
}
