import type { Reader } from "../language.ts";
import { getopt } from "./cli/getopt.ts";
import { macroValue } from "./macros.ts";
import { outline } from "./outline.ts";
import { prepare } from "./prepare.ts";

export const reader: Reader = {
  prepare,
  outline,
  frameworks: [getopt],
  dialect: { value: macroValue, environment: { readers: /^(std\.|secure_)?getenv$/ } },
};
