import { code } from "../../markdown/render.ts";
import { keyOf } from "../code/words.ts";
import { type Mention, sidesOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { type Scope, staleInScopes } from "../trace/scopes.ts";

const INVOCATION = /(?:^\s*(?:[$>%] )?|`)(?:npx |\.\/)?([\w.-]+)(?: [a-z][\w-]*)? $/;
const MAX_LISTING = 3000;

/** Subcommands that the project's program no longer has. */
export function staleCommands(inquiry: Inquiry): Promise<Stale[]> {
  const candidates = [...inquiry.names]
    .filter(([name]) => /^[a-z]/.test(name) && inquiry.timeline.hasRemoved(keyOf(name)))
    .flatMap(([, mentions]) => mentions)
    .flatMap((mention) => {
      const { left, right } = sidesOf(mention);
      const program = /^[./:=]/.test(right) ? undefined : INVOCATION.exec(left)?.[1];
      return program || isListed(mention) ? [{ mention, scope: commandsOf(program, inquiry) }] : [];
    });
  return staleInScopes(inquiry, candidates);
}

/** Whether it leads an entry under "Commands", in printed help or in the doc's own list. */
function isListed(mention: Mention): boolean {
  const { left, right } = sidesOf(mention);
  if (/^ {1,8}$/.test(left) && /^(, \w+| [<[].*)? {2,}\S/.test(right)) {
    const above = mention.page.text.slice(Math.max(0, mention.start - MAX_LISTING), mention.start);
    return /commands:?\n(\n?( .*\n)+)? *$/i.test(above);
  }
  return (
    /^[\s|#*-]+`$/.test(left) &&
    /^[` ]/.test(right) &&
    /\b(sub)?commands\W*$/im.test(mention.page.trailAt(mention.start))
  );
}

function commandsOf(program: string | undefined, { ownNames }: Inquiry): Scope {
  return {
    kind: "symbol",
    label: program ? `a command of ${code(program)}` : "a command",
    applies: async () => !program || (await ownNames()).has(program),
    // Only some files are parsed, so a command's place in the tree is unsure: its last word is what counts.
    namesIn: (facts) =>
      facts
        .of("command")
        .flatMap(({ file, line, path, aliases, help }) =>
          [...path.slice(-1), ...aliases].map((name) => ({ file, line, name, help })),
        ),
  };
}
