import type { Listed, Style } from "../../../facts/doc-comments/frame.ts";
import { blockComment, namesIn, paragraphs, summaryOf, wrap } from "../../../facts/doc-comments/layout.ts";

const PARAMETER = /^[ \t/*]{0,200}@param[ \t]+(?<name><\w+>|[\p{L}_$][\p{L}\d_$]*)/dgmu;

export function javadocParameters(comment: string): Listed[] {
  return namesIn(comment, PARAMETER);
}

/** Javadoc is HTML, except inside `{@code}`. */
function markup(text: string): string {
  return text.replace(/`([^`]+)`|&/g, (_, code?: string) => (code ? `{@code ${code}}` : "&amp;"));
}

export const javadoc: Style = {
  parameters: "any",
  result: true,
  render(docstring, width) {
    const { parameters, result, failures } = docstring;
    const tags = [
      ...parameters.map(({ name, text }) => `@param ${name} ${text}`),
      ...(result ? [`@return ${result.text}`] : []),
      ...failures.map(({ type, text }) => `@throws ${type} if ${text}`),
    ];
    const lines = tags.flatMap((tag) => wrap(markup(tag.replace(/\.$/, "")), width - 3, "    "));
    return blockComment(paragraphs(wrap(markup(summaryOf(docstring)), width - 3), lines), width);
  },
};
