import { escapeRegExp } from "../../base/text.ts";
import { code } from "../../markdown/render.ts";
import { keyOf } from "../code/words.ts";
import { mentionsOf } from "../docs/page.ts";
import { commandBefore } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { type Scope, staleInScopes } from "../trace/scopes.ts";

const WORD = "[a-z][\\w-]*";

/** Subcommands that the project's program no longer has. */
export async function staleCommands(inquiry: Inquiry): Promise<Stale[]> {
  const programs = [...(await inquiry.ownNames())];
  if (programs.length === 0) return [];
  const invocation = `(?<![\\w-])(?:${programs.map(escapeRegExp).join("|")})(?: ${WORD})? `;
  const candidates = mentionsOf(inquiry.pages, new RegExp(`(?<= )(?<=${invocation})${WORD}(?![\\w./:=-])`, "g"))
    .filter(({ text }) => inquiry.timeline.removing([keyOf(text)]).length > 0)
    .flatMap((mention) => {
      const words = commandBefore(mention);
      const at = words.findLastIndex((word) => programs.includes(word.split("/").at(-1) ?? ""));
      return at < 0 ? [] : [{ mention, scope: commandsOf(words[at] as string, words.slice(at + 1)) }];
    });
  return staleInScopes(inquiry, candidates);
}

function commandsOf(program: string, parent: readonly string[]): Scope {
  return {
    kind: "symbol",
    label: `a command of ${code([program, ...parent].join(" "))}`,
    // Only some files are parsed, so a command's place in the tree is unsure: its last word is what counts.
    namesIn: (facts) =>
      facts
        .of("command")
        .flatMap(({ file, line, path, aliases }) =>
          [...path.slice(-1), ...aliases].map((name) => ({ file, line, name })),
        ),
  };
}
