import type { RootContent } from "mdast";
import { type Builder, dedented, findLine, isBlank, type Line, Match, rangeOf } from "../builder.ts";
import type { Range } from "../format.ts";
import { readHtml } from "../html.ts";
import { toctreeEntry } from "../markdown/includes.ts";
import { link } from "./inline.ts";

const TARGET = /^(?:__|\.\.\s+_(?:`(?<quoted>[^`]+)`|(?<name>(?:[^:\\]|\\.|:(?=\S)){1,300})):)(?:\s+(?<url>\S+))?\s*$/d;
const DIRECTIVE = /^\.\.\s+(?:\|(?<name>[^|]{1,200})\|\s+)?(?<type>[\w:.+-]{1,60}?) ?::(?:\s+(?<argument>.*\S))?\s*$/d;
const OPTION = /^:(?<name>[\w -]{1,60}):(?:\s+(?<value>.*\S))?\s*$/d;

const LANGUAGES: Record<string, string> = {
  doctest: "pycon",
  testcode: "python",
  testsetup: "python",
  ipython: "python",
  "jupyter-execute": "python",
  plot: "python",
  prompt: "sh",
  math: "math",
  graphviz: "dot",
  mermaid: "mermaid",
  testoutput: "text",
  "parsed-literal": "text",
};
const CODE = /^(code|code-block|sourcecode|code-tab)$/;
const DESCRIBES_CODE =
  /^(auto\w+|(current)?module|function|class|(class|static)?method|attribute|property|data|exception|decorator|(cmd)?option|envvar|confval|program|describe|type|member|macro)$/;
const GENERATES = /^(auto\w+|argparse|click|sphinx_argparse_cli|glossary|doxygen\w+|mdinclude|jinja)$/;

export type BlockParser = (lines: readonly Line[]) => RootContent[];

/** A block that starts with two dots: a link's target, a directive or a comment. */
export function explicitMarkup(builder: Builder, lines: readonly Line[], parse: BlockParser): RootContent {
  const [first, ...rest] = lines as [Line, ...Line[]];
  const range = rangeOf(lines);
  const target = Match.of(TARGET, first);
  if (target) {
    const name = (target.group("quoted") ?? target.group("name"))?.text.replaceAll("\\", "") ?? "";
    const url = target.group("url");
    builder.outline.ids.push(name);
    // A URL may go on over several lines, and one that ends in an underscore names another target.
    if (url && rest.every(isBlank) && !/_$|^`/.test(url.text)) link(builder, range, { syntax: "link", target: url });
    return builder.node("definition", range, { identifier: name, url: url?.text ?? "" });
  }
  const match = Match.of(DIRECTIVE, first);
  if (match) return directive(builder, { match, range, lines: dedented(rest) }, parse);
  const note = /^\.\.\s+\[[^\]\s]+\]\s*/.exec(first.text)?.[0].length;
  if (!note) return builder.comment(range, builder.slice(range).slice(2));
  const body = [{ start: first.start + note, text: first.text.slice(note) }, ...dedented(rest)];
  return builder.node("blockquote", range, { children: parse(body), data: { directive: "footnote" } });
}

function directive(
  builder: Builder,
  { match, range, lines }: { match: Match; range: Range; lines: Line[] },
  parse: BlockParser,
): RootContent {
  const name = match.group("type")?.text.split(":").at(-1)?.toLowerCase() ?? "";
  const argument = match.group("argument");
  const end = OPTION.test(lines[0]?.text ?? "") ? findLine(lines, 0, isBlank) : 0;
  const body = lines.slice(end);
  const options = new Map(
    lines.slice(0, end).map((line) => {
      const option = Match.of(OPTION, line);
      return [option?.group("name")?.text, option?.group("value")];
    }),
  );
  const { outline } = builder;
  for (const id of [options.get("name"), options.get("label"), match.group("name")]) if (id) outline.ids.push(id.text);
  outline.generated ||= GENERATES.test(name) || DESCRIBES_CODE.test(name);
  const block = (children: RootContent[]): RootContent =>
    builder.node("blockquote", range, { children, data: { directive: name } });
  const links = (...targets: Parameters<typeof link>[2][]): RootContent =>
    block(targets.map((one) => link(builder, rangeOf([one.target]), one)));

  if (CODE.test(name)) return builder.code(range, body, argument?.text);
  if (Object.hasOwn(LANGUAGES, name)) return builder.code(range, body, LANGUAGES[name]);
  if (name === "raw") {
    readHtml(builder.slice(range), range.start, outline);
    return builder.node("html", range, { value: builder.slice(rangeOf(body)) });
  }
  if (name === "toctree")
    return links(...body.flatMap(toctreeEntry).map((target) => ({ syntax: "page" as const, target })));
  if (argument && /^(include|literalinclude|mdinclude)$/.test(name))
    return argument.text.startsWith("<") ? block([]) : links({ syntax: "include", target: argument });
  if (argument && /^(image|figure)$/.test(name)) {
    const target = options.get("target");
    const leadsTo = target && !target.text.endsWith("_") ? [{ syntax: "link" as const, target }] : [];
    return links({ syntax: "image", target: argument }, ...leadsTo);
  }
  if (name === "list-table") return listTable(builder, range, parse(body));
  if (!argument || !DESCRIBES_CODE.test(name)) return block(parse(argument ? [argument, ...lines] : body));
  const signature = builder.node("paragraph", argument, { children: [builder.span(argument, argument, name)] });
  return block([signature, ...parse(body)]);
}

/** A table that is written as a list of rows, each a list of cells. */
function listTable(builder: Builder, range: Range, blocks: RootContent[]): RootContent {
  const itemsOf = (nodes: RootContent[]): RootContent[] =>
    nodes.flatMap((node) => (node.type === "list" ? node.children : []));
  const rows = itemsOf(blocks).map((row) => {
    const cells = itemsOf("children" in row ? row.children : []).map((cell) => ({ ...cell, type: "tableCell" }));
    return { ...row, type: "tableRow", children: cells } as RootContent;
  });
  return builder.node("table", range, { children: rows, data: { directive: "list-table" } });
}
