import * as z from "zod";
import { githubKeys } from "./github.ts";
import { listOf, text } from "./values.ts";
import { writingKeys } from "./writing.ts";

export const configSchema = z.strictObject({
  docs: listOf(text).optional().describe("The docs to keep true, as globs. All of them unless set."),
  ignore: listOf(text).default([]).describe("Paths that are neither read nor checked, as globs."),
  ...writingKeys,
  silence: listOf(text).default([]).describe("Names that are never reported as stale or undocumented, as globs."),
  hints: z.boolean().default(true).describe("Also show lines that are likely stale, though not proved to be."),
  ...githubKeys,
});

export type Config = z.output<typeof configSchema>;
