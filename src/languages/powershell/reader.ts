import { outline } from "../../facts/symbols/definitions.ts";
import type { Reader } from "../language.ts";

export const reader: Reader = { outline };
