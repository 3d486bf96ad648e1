import { constantsIn } from "../../facts/constants.ts";
import type { Reader } from "../language.ts";
import { frameworks } from "./cli/index.ts";
import { dialect } from "./dialect.ts";
import { outline } from "./outline.ts";
import { routes } from "./routes.ts";

export const reader: Reader = { dialect, outline, routes, constants: constantsIn, frameworks };
