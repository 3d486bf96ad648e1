import { code } from "../../markdown/render.ts";
import { keyOf } from "../code/words.ts";
import { sidesOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { type Scope, staleInScopes } from "../trace/scopes.ts";

const INVOCATION = /(?:^\s*(?:[$>%] )?|`)(?:npx |\.\/)?([\w.-]+)(?: [a-z][\w-]*)? $/;

/** Subcommands that the project's program no longer has. */
export function staleCommands(inquiry: Inquiry): Promise<Stale[]> {
  const candidates = [...inquiry.names]
    .filter(([name]) => /^[a-z]/.test(name) && inquiry.timeline.removing([keyOf(name)]).length > 0)
    .flatMap(([, mentions]) => mentions)
    .flatMap((mention) => {
      const { left, right } = sidesOf(mention);
      const program = /^[./:=]/.test(right) ? undefined : INVOCATION.exec(left)?.[1];
      return program ? [{ mention, scope: commandsOf(program, inquiry) }] : [];
    });
  return staleInScopes(inquiry, candidates);
}

function commandsOf(program: string, { ownNames }: Inquiry): Scope {
  return {
    kind: "symbol",
    label: `a command of ${code(program)}`,
    applies: async () => (await ownNames()).has(program),
    // Only some files are parsed, so a command's place in the tree is unsure: its last word is what counts.
    namesIn: (facts) =>
      facts
        .of("command")
        .flatMap(({ file, line, path, aliases, help }) =>
          [...path.slice(-1), ...aliases].map((name) => ({ file, line, name, help })),
        ),
  };
}
