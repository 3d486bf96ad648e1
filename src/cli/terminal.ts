import { styleText } from "node:util";

export { printable, terminalReporter } from "../base/terminal.ts";

export const COULD_NOT_RUN = 2;

type Style = Parameters<typeof styleText>[0];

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
