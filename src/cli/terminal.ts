import { stripVTControlCharacters, styleText } from "node:util";
import type { Reporter } from "../base/reporter.ts";
import { redact } from "../base/secrets.ts";

export const COULD_NOT_RUN = 2;

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

type Style = Parameters<typeof styleText>[0];

/** A repository's text must not drive the terminal, nor a runner that reads workflow commands from it. */
export function printable(text: string): string {
  return stripVTControlCharacters(redact(text))
    .replace(/[^\P{Cc}\n\t]/gu, "")
    .replace(/^(\s*):(?=:)/gm, "$1: ")
    .replaceAll("##[", "## [");
}

export function styled(style: Style, text: string): string {
  return process.stdout.isTTY && !process.env.NO_COLOR ? styleText(style, text) : text;
}

/** Prints a result. Pass a repository's text through `printable` first. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2).replaceAll("##[", "#\\u0023["));
}

/** Progress and notices go to standard error, so that results can be piped. */
export function terminalReporter(): Reporter {
  const { isTTY } = process.stderr;
  const say = (message: string): void => void process.stderr.write(`${isTTY ? CLEAR_LINE : ""}${printable(message)}\n`);
  let lastShown = "";
  return {
    step: say,
    notice: say,
    progress(label, done, total) {
      const share = total > 0 ? Math.min(1, done / total) : 1;
      // A log gets a line for each quarter, not one for each update.
      const percent = isTTY ? Math.floor(share * 100) : Math.floor(share * 4) * 25;
      const shown = `${printable(label)} ${percent}%`;
      if (shown === lastShown) return;
      lastShown = shown;
      const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
      if (isTTY) process.stderr.write(`${CLEAR_LINE}[${bar}] ${shown}${share === 1 ? "\n" : ""}`);
      else if (percent > 0) say(shown);
    },
  };
}
