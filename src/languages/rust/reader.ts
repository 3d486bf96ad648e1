import type { Reader } from "../language.ts";
import { frameworks } from "./cli/index.ts";
import { constants } from "./constants.ts";
import { dialect } from "./dialect.ts";
import { importedVarReads } from "./imported-var.ts";
import { outline } from "./outline.ts";
import { routes } from "./routes.ts";
import { serdeSettings } from "./serde.ts";

export const reader: Reader = {
  dialect,
  outline,
  routes,
  constants,
  settings: (root) => ({ ...serdeSettings(root), env: importedVarReads(root) }),
  frameworks,
};
