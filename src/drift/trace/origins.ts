import { introduces } from "../code/roles.ts";
import { around, lineOf, type Token } from "../code/source.ts";

/** No parameter is a function, a string or a number, so `later(() => {` is a call, though it ends like a method's head. */
const ARGUMENT_FIRST = /^\((\(|["'`\d]|(async )?function\b|async ?\(|func\(|\w+ =>)/;

/** Whether a name that leads its line is a part of a call: the function, or the keyword of an argument. */
function isInCall(token: Token): boolean {
  const { source, zone } = token;
  const { left, right } = around(token);
  if (zone !== "code" || left.trim() !== "") return false;
  const isKeyword = source.file.endsWith(".py") && right.startsWith("=");
  return isKeyword ? /\.\w+\($/.test(source.parentOf(lineOf(token))) : ARGUMENT_FIRST.test(right);
}

/** Whether the project itself gave the name its meaning here. */
export function originates(token: Token): boolean {
  return introduces(token) && !isInCall(token);
}
