import { constantsIn } from "../../facts/constants.ts";
import type { Reader } from "../language.ts";
import { frameworks } from "./cli/index.ts";
import { configCalls } from "./config-calls.ts";
import { dialect } from "./dialect.ts";
import { outline } from "./outline.ts";
import { pydanticSettings } from "./pydantic.ts";
import { routes } from "./routes.ts";

export const reader: Reader = {
  dialect,
  outline,
  routes,
  constants: constantsIn,
  settings(root) {
    const { env, options } = pydanticSettings(root);
    return { env: [...env, ...configCalls(root)], options };
  },
  frameworks,
};
