import type { EnvFact } from "../types.ts";
import { text } from "./data.ts";
import type { Manifest } from "./manifest.ts";
import { commentAbove } from "./recipes.ts";

const ASSIGNMENT = /^(?:# ?)?(?:export )?([A-Z][A-Z\d_]*) ?=(.*)/;

/** A template's values are samples. What the program does without the variable is known only from its code. */
export function read(manifest: Manifest): EnvFact[] {
  const lines = manifest.text.split("\n");
  const comments = lines.map((line) => (ASSIGNMENT.test(line) ? "" : line));
  return lines.flatMap((line, index): EnvFact[] => {
    const [, name, rest = ""] = ASSIGNMENT.exec(line) ?? [];
    if (!name) return [];
    const trailing = /\s#(.*)/.exec(rest.replace(/"[^"]*"|'[^']*'/g, ""))?.[1];
    const description = commentAbove(comments, index) ?? text(trailing);
    return [{ kind: "env", ...manifest.atLine(index + 1), name, description }];
  });
}
