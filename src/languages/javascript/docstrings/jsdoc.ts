import type { Listed, Style } from "../../../facts/doc-comments/frame.ts";
import {
  blockComment,
  capitalized,
  namesIn,
  paragraphs,
  prefers,
  summaryOf,
  wrap,
} from "../../../facts/doc-comments/layout.ts";

const PARAMETER =
  /^[ \t/*]{0,200}@(?:param|arg|argument)[ \t]+(?:\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}[ \t]*)?\[?(?:\.\.\.)?(?<name>[\p{L}_$][\p{L}\d_$]*)/dgmu;
/** Their parameters belong to another signature than the one below the comment. */
const DECLARES_ANOTHER = /@(callback|typedef|overload|event|name|function|func|method)\b/;

export function jsdocParameters(comment: string): Listed[] {
  return DECLARES_ANOTHER.test(comment) ? [] : namesIn(comment, PARAMETER);
}

/** JSDoc, or TSDoc where `typed`. Neither repeats a type that the signature has, and JavaScript's are not guessed. */
export function jsdoc(comments: readonly string[], typed: boolean): Style {
  const [dashed, plain] = [/@param (\{.{0,200}\} )?\S+ +- /, /@param (\{.{0,200}\} )?[\w$.[\]]+ +\w/];
  const dash = (typed ? !prefers(comments, plain, dashed) : prefers(comments, dashed, plain)) ? " -" : "";
  const returns = prefers(comments, /@return\b/, /@returns\b/) ? "@return" : "@returns";
  return {
    parameters: "any",
    result: true,
    render(docstring, width) {
      const { parameters, result, failures } = docstring;
      const tags = [
        ...parameters.map(({ name, text }) => `@param ${name}${dash} ${capitalized(text)}`),
        ...(result ? [`${result.verb === "yields" ? "@yields" : returns} ${capitalized(result.text)}`] : []),
        ...failures.map(({ type, text }) =>
          typed ? `@throws \`${type}\` if ${text}` : `@throws {${type}} If ${text}`,
        ),
      ];
      const lines = tags.flatMap((tag) => wrap(tag, width - 3, "  "));
      return blockComment(paragraphs(wrap(summaryOf(docstring), width - 3), lines), width);
    },
  };
}
