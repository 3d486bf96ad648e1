import { declares, introduces, isRefusal } from "../code/roles.ts";
import { around, type Token } from "../code/source.ts";
import { isCompound, isUpperCase, keyOf, spellingKey } from "../code/words.ts";
import type { Inquiry } from "../inquiry.ts";
import { isRecent } from "../past/timeline.ts";
import { locationOf, type Tracer } from "./fate.ts";
import { type NameLoss, nameLossIn, type Subject } from "./name-loss.ts";

/** Traces an identifier, a key or a variable by its tokens, so that it works in any language. */
export function nameTracer(inquiry: Inquiry): Tracer<NameLoss> {
  const { now, timeline } = inquiry;
  const subjectOf = async (name: string): Promise<Subject> => {
    const keys = await keysOf(name, inquiry);
    const tokens = (await Promise.all(keys.map((key) => now.find(key)))).flat();
    return { name, keys, remaining: tokens.filter((token) => counts(name, token)) };
  };
  return {
    async suspects(name) {
      const steps = timeline.removing(await keysOf(name, inquiry));
      if (steps.length === 0) return [];
      let isUsedElsewhere = false;
      for await (const token of now.scan(keyOf(name), name)) {
        if (token.text !== name || !counts(name, token)) continue;
        if (token.zone !== "code" || introduces(token)) return [];
        isUsedElsewhere = true;
      }
      if (isUsedElsewhere) return steps.filter(isRecent);
      const hasOtherSpelling = timeline.isHistory && (await subjectOf(name)).remaining.length > 0;
      return hasOtherSpelling || !isCompound(name)
        ? [...new Set([...steps.filter(isRecent), ...timeline.removing([spellingKey(name)])])]
        : steps;
    },
    lossIn: async (step, name) => nameLossIn(step, await subjectOf(name)),
    async locate(name) {
      const { remaining } = await subjectOf(name);
      const exact = remaining.filter(({ text }) => text === name);
      const token = exact.find(declares) ?? exact[0] ?? remaining[0];
      return token && locationOf(token);
    },
  };
}

/** A framework may put the program's name before a variable: `TOOL_LOG_LEVEL` from `log_level`. */
async function keysOf(name: string, { timeline, ownNames }: Inquiry): Promise<string[]> {
  const parts = isUpperCase(name) ? name.split("_") : [];
  for (let length = 1; length < parts.length; length++) {
    const [prefix, rest] = [keyOf(parts.slice(0, length).join("")), keyOf(parts.slice(length).join(""))];
    if (timeline.removing([rest]).length > 0 && [...(await ownNames())].some((own) => keyOf(own) === prefix))
      return [keyOf(name), rest];
  }
  return [keyOf(name)];
}

/** Whether a token shows that the project still has the name. */
function counts(name: string, token: Token): boolean {
  // A variable may be read by a script that the code holds as a string.
  if (token.zone === "text") return isUpperCase(name) && /[$%]\{?$/.test(around(token).left);
  const isBlurb = /(package\.json|pom\.xml)$/.test(token.source.file) && !around(token).right.startsWith('":');
  return !isBlurb && !isRefusal(token);
}
