import type { Listed, Style } from "../../../facts/doc-comments/frame.ts";
import { paragraphs, prefers, summaryOf, wrap } from "../../../facts/doc-comments/layout.ts";
import type { PythonForm } from "./form.ts";
import { google } from "./google.ts";
import { numpy } from "./numpy.ts";
import { sphinx } from "./sphinx.ts";

const FORMS = [google, numpy, sphinx];
const QUOTES = '"""';
const DESCRIPTIVE = /^(r?["']{3})?\s*(?!This )[A-Z][a-z]+[^su\W]s /;
const IMPERATIVE = /^(r?["']{3})?\s*(?!(An?|The) )[A-Z][a-z]*([^s\W]|ss) /;

export function pythonParameters(docstring: string): Listed[] {
  return FORMS.flatMap((form) => form.listed(docstring));
}

function usualForm(docstrings: readonly string[]): PythonForm | undefined {
  const counts = FORMS.map(({ sign }) => docstrings.filter((docstring) => sign.test(docstring)).length);
  const most = Math.max(...counts);
  return most > 0 ? FORMS[counts.indexOf(most)] : undefined;
}

/** Follows the file's docstrings, and the repository's where the file gives no sign. */
export function pythonStyle(own: readonly string[], others: readonly string[]): Style {
  const form = usualForm(own) ?? usualForm(others) ?? google;
  const models = own.length > 0 ? own : others;
  const opensBelow = prefers(own, /^r?["']{3}\n/, /^r?["']{3}[^\n]+\n/);
  const marked = (line: string): string => line.replaceAll("`", form.ticks);
  return {
    imperative: !prefers(models, DESCRIPTIVE, IMPERATIVE),
    parameters: form.parameters,
    result: true,
    render(docstring, width) {
      const summary = summaryOf(docstring);
      // Doubling the ticks makes a line longer after it is wrapped.
      const room = width - (form.ticks.length - 1) * 4;
      const sections = paragraphs(...form.sections(docstring, room));
      const single = marked(QUOTES + summary + QUOTES);
      if (sections.length === 0 && single.length <= width) return [single];
      const opening = opensBelow ? [QUOTES, ...wrap(summary, room)] : wrap(QUOTES + summary, room);
      return [...paragraphs(opening, sections).map(marked), QUOTES];
    },
  };
}
