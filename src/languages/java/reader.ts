import { constantsIn } from "../../facts/constants.ts";
import type { Reader } from "../language.ts";
import { dialect } from "./dialect.ts";
import { outline } from "./outline.ts";

export const reader: Reader = { dialect, outline, constants: constantsIn };
