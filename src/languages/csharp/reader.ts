import type { Reader } from "../language.ts";
import { outline } from "./outline.ts";
import { routes } from "./routes.ts";

export const reader: Reader = {
  outline,
  routes,
  dialect: { environment: { readers: /(^|\.)GetEnvironmentVariable$/ } },
};
