/** Whether a string runs over the end of a line, so that indenting the code would change it. */
export function spansLines(code: string): boolean {
  return code.split("\n").some((line) => line.split('"').length % 2 === 0);
}
