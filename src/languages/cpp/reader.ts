import type { Reader } from "../language.ts";
import { outline } from "./outline.ts";

export const reader: Reader = { outline, dialect: { environment: { readers: /^(std\.|secure_)?getenv$/ } } };
