import type { Listed, Style } from "../../../facts/doc-comments/frame.ts";
import {
  capitalized,
  namesIn,
  paragraphs,
  prefixed,
  section,
  summaryOf,
  wrap,
} from "../../../facts/doc-comments/layout.ts";

const ARGUMENTS = /#{1,3} (?:Arguments|Parameters)\b(?<list>(?:.*\n(?![ \t/*]*#))*.*)/dg;
const ITEM = /^[ \t]*(?:\/\/\/|\*) ?[*-] +`(?<name>\w+)`/dgm;

export function rustdocParameters(comment: string): Listed[] {
  return [...comment.matchAll(ARGUMENTS)].flatMap(({ groups, indices }) =>
    namesIn(groups?.list ?? "", ITEM, indices?.groups?.list?.[0]),
  );
}

/** Lists the arguments only in a file that already does. */
export function rustdoc(comments: readonly string[]): Style {
  return {
    parameters: comments.some((comment) => rustdocParameters(comment).length > 0) ? "any" : "none",
    result: false,
    render(docstring, width) {
      const failure = (type: string, lead: string): string[] =>
        docstring.failures.filter((each) => each.type === type).flatMap(({ text }) => wrap(lead + text, width - 4));
      const items = docstring.parameters.map(({ name, text }) => `* \`${name}\` - ${capitalized(text)}`);
      const blocks = paragraphs(
        wrap(summaryOf(docstring), width - 4),
        section(
          ["# Arguments", ""],
          items.flatMap((item) => wrap(item, width - 4, "  ")),
        ),
        section(["# Errors", ""], failure("error", "Returns an error if ")),
        section(["# Panics", ""], failure("panic", "Panics if ")),
      );
      return prefixed("/// ", blocks);
    },
  };
}
