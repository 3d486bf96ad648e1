import { redact } from "../../base/secrets.ts";
import type { SymbolFact } from "../../facts/types.ts";

const MAX_SIGNATURE_LENGTH = 90;
const MAX_PARAMETERS = 5;

/** A symbol as a list shows it: its name, and for a function its parameters, in full where they are short. */
export function callForm({ type, name, parameters, signature }: SymbolFact): string {
  if (type !== "function" && type !== "method") return name;
  const at = signature.search(new RegExp(`(?<![\\w$])${name.replace(/\W/g, "\\$&")}[(<[]`));
  const declared = signature.slice(at).replace(/\((?:self|cls|&(?:mut )?self)(?:, |(?=\)))/, "(");
  if (at >= 0 && declared.length <= MAX_SIGNATURE_LENGTH) return redact(declared);
  const names = parameters.map((parameter) => parameter.name).filter((each) => !/^(self|cls)$/.test(each));
  return `${name}(${(names.length > MAX_PARAMETERS ? [...names.slice(0, MAX_PARAMETERS - 1), "..."] : names).join(", ")})`;
}
