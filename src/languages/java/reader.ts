import { constantsIn } from "../../facts/constants.ts";
import type { Reader } from "../language.ts";
import { dialect } from "./dialect.ts";
import { outline } from "./outline.ts";
import { picocli } from "./picocli.ts";
import { routes } from "./routes.ts";

export const reader: Reader = { dialect, outline, routes, constants: constantsIn, frameworks: [picocli] };
