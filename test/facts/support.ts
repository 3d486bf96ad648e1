import { collectFacts } from "../../src/facts/collect.ts";
import type { Facts } from "../../src/facts/facts.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { type Files, scratchFolder, writeFiles } from "../support/repository.ts";

export async function factsOf(files: Files) {
  return collectFacts(await openWorkTree(writeFiles(scratchFolder(), files)));
}

const line = (...parts: unknown[]) => parts.filter(Boolean).join(" ");

/** Each command and flag as one sorted line, much as a help screen shows it. `?` stands for no program. */
export function commandLines(facts: Facts) {
  const commands = facts
    .of("command")
    .map((fact) =>
      line(
        fact.program ?? "?",
        ...fact.path,
        ...fact.arguments.map(
          ({ name, required, variadic }) => (required ? `<${name}>` : `[${name}]`) + (variadic ? "..." : ""),
        ),
        fact.aliases.length > 0 && `(${fact.aliases})`,
        fact.hidden && "hidden",
        fact.help && `# ${fact.help}`,
      ),
    );
  const flags = facts
    .of("flag")
    .map((fact) =>
      line(
        fact.program ?? "?",
        ...fact.command,
        [fact.name, ...fact.aliases].join(),
        fact.value && `<${fact.value}>`,
        fact.choices && `{${fact.choices}}`,
        fact.default && `=${fact.default}`,
        fact.env && `$${fact.env}`,
        fact.required && "required",
        fact.hidden && "hidden",
        fact.help && `# ${fact.help}`,
      ),
    );
  return [...commands, ...flags].sort();
}
