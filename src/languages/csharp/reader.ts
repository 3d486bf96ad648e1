import type { Reader } from "../language.ts";
import { frameworks } from "./cli/index.ts";
import { outline } from "./outline.ts";
import { prepare } from "./prepare.ts";
import { routes } from "./routes.ts";

export const reader: Reader = {
  prepare,
  outline,
  routes,
  frameworks,
  dialect: { environment: { readers: /(^|\.)GetEnvironmentVariable$/ } },
};
