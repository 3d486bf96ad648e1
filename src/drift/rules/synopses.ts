import { escapeRegExp } from "../../base/text.ts";
import { code } from "../../markdown/render.ts";
import { isOwnCode } from "../code/scope.ts";
import { mentionsOf } from "../docs/page.ts";
import { isInCode } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

/** A line of hand-written usage: the program's name or a variable for it, its subcommands, and then placeholders. */
const SYNOPSIS =
  /^(?:["'`] *)?(?:[Uu]sage: +)?(?:\$\{?\w+\}?|%s|\{\w*\}|[a-z][\w.-]*)((?: [a-z][\w-]*)*) ((?:\( ?<|\[|<)[\w<>[\]()|.=, -]{2,200}?)(?:\\n)?["'`]?[,;]?$/;

function synopsesIn(text: string): { line: number; command: string; operands: string }[] {
  return text.split("\n").flatMap((line, index) => {
    const [, command = "", operands] = SYNOPSIS.exec(line.trim()) ?? [];
    return operands && /<[\w -]+>|\[(--?\w|[A-Z]{2})/.test(operands) ? [{ line: index + 1, command, operands }] : [];
  });
}

/** Usage lines that the docs copy from the program's own help, where the help now gives other operands. */
export async function staleSynopses({ pages, now, timeline, ownNames }: Inquiry): Promise<Stale[]> {
  const stale: Stale[] = [];
  for (const step of timeline.latest) {
    for (const { file, removed } of (await (await step.open()).lines()).filter((diff) => isOwnCode(diff.file))) {
      const olds = synopsesIn(removed.map(({ text }) => text).join("\n"));
      const current = olds.length > 0 ? synopsesIn((await now.snapshot.read(file)) ?? "") : [];
      for (const { command, operands } of olds) {
        const forms = current.filter((each) => each.command === command);
        const [form] = forms;
        if (!form || forms.some((each) => each.operands === operands)) continue;
        const programs = [...(await ownNames())].map(escapeRegExp).join("|");
        const written = `(?<=(?<![\\w-])(?:${programs})${escapeRegExp(command)} )${escapeRegExp(operands)}(?=\`| *$)`;
        for (const mention of mentionsOf(pages, new RegExp(written, "gm")).filter(isInCode))
          stale.push({
            ...mention,
            kind: "snippet",
            step,
            message: `The usage in ${code(file)} now has ${code(`${command} ${form.operands}`.trim())}.`,
            replacement:
              forms.every((each) => each.operands === form.operands) && !form.operands.includes("|")
                ? form.operands
                : undefined,
            evidence: { file, line: form.line },
          });
      }
    }
  }
  return stale;
}
