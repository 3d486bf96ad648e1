import { capitalized, namesIn, wrap } from "../../../facts/doc-comments/layout.ts";
import type { PythonForm } from "./form.ts";

const FIELD = /^[ \t]*:(?:param|parameter|arg|argument) (?:[^:\n]{1,200} )?[\\*]*(?<name>[\p{L}_][\p{L}\d_]*):/dgmu;

export const sphinx: PythonForm = {
  sign: /^[ \t]*:(param |returns?:|raises |rtype:)/m,
  parameters: "any",
  ticks: "``",
  listed: (docstring) => namesIn(docstring, FIELD),
  sections({ parameters, result, failures }, width) {
    const fields = [
      ...parameters.map(({ name, text }) => `:param ${name}: ${capitalized(text)}`),
      ...(result ? [`:${result.verb === "yields" ? "yields" : "return"}: ${capitalized(result.text)}`] : []),
      ...failures.map(({ type, text }) => `:raises ${type}: If ${text}`),
    ];
    return [fields.flatMap((field) => wrap(field, width, "    "))];
  },
};
