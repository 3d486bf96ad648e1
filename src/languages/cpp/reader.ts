import type { Reader } from "../language.ts";
import { getopt } from "./cli/getopt.ts";
import { outline } from "./outline.ts";
import { prepare } from "./prepare.ts";

export const reader: Reader = {
  prepare,
  outline,
  frameworks: [getopt],
  dialect: { environment: { readers: /^(std\.|secure_)?getenv$/ } },
};
