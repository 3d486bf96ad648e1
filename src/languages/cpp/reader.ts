import type { Reader } from "../language.ts";
import { outline } from "./outline.ts";
import { prepare } from "./prepare.ts";

export const reader: Reader = { prepare, outline, dialect: { environment: { readers: /^(std\.|secure_)?getenv$/ } } };
