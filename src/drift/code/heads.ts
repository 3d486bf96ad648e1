import type { ChangedLine } from "../past/fact-changes.ts";

const HEAD =
  /^(?!(?:return|if|elif|else|for|while|await|throw|new|assert|case)\b)(?:func \([^()]*\) )?(?:[^=(.]*?(?<![\w$]|->)([\w$]+)[!?]?(?:<[^()]*>|\[[^()]*\])? ?\(|[^=(]*?([\w$]+)(?:: [^=]+)? ?[=:] ?(?:async ?)?(?:function\b|(?:<[^()]*>)?\(|\w+ =>)|def (?:self\.)?(\w+))/;
const PLAIN_CALL = /^[\w$]+\(.*\);?$/;
const MAX_HEAD_LINE = 400;

function declaredOn(line: string): string | undefined {
  const text = line
    .trim()
    .slice(0, MAX_HEAD_LINE)
    .replace(/^(@\w+ )+|(?<=^pub)\(\w+\)/, "");
  return PLAIN_CALL.test(text) ? undefined : HEAD.exec(text)?.slice(1).find(Boolean);
}

/** The function whose head a changed line may be a part of. It only picks the files that are worth parsing. */
export function headOf({ text, above }: ChangedLine): string | undefined {
  const own = declaredOn(text);
  if (own) return own;
  // In a list of parameters, each line but the last is left open.
  const lines = above().filter((line) => !/^\s*(\/\/|#|\/?\*|$)/.test(line));
  const closed = lines.findIndex((line) => !/([(,]|\(\{)\s*((\/\/|#).*)?$/.test(line));
  return (closed < 0 ? lines : lines.slice(0, closed)).map(declaredOn).findLast(Boolean);
}
