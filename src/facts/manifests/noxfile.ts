import { decoratorsOf, docstringOf } from "../languages/python.ts";
import { callOf } from "../syntax/expressions.ts";
import { plainString } from "../syntax/literals.ts";
import type { Syntax } from "../syntax/tree.ts";
import type { Fact, ScriptFact } from "../types.ts";
import { text } from "./data.ts";
import type { Manifest } from "./manifest.ts";
import { readPython } from "./python-source.ts";

function sessions(root: Syntax): ScriptFact[] {
  return root.children.flatMap((statement) => {
    const definition = statement.field("definition");
    const decorator = definition && decoratorsOf(definition).find((each) => /^(nox\.)?session\b/.test(each.text));
    const renamed = callOf(decorator)?.keywords.get("name");
    const name = renamed ? plainString(renamed) : definition?.field("name")?.text;
    if (!definition || !decorator || !name) return [];
    const description = text(docstringOf(definition)?.split("\n\n")[0]);
    return { kind: "script", file: root.file.path, line: definition.line, runner: "nox", name, description };
  });
}

export function read(manifest: Manifest): Promise<Fact[]> {
  return readPython(manifest, sessions);
}
