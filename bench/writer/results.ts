import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Usage } from "../../src/model/engine.ts";

export const MODES = ["baseline", "readmeai", "facts", "full"] as const;
export type Mode = (typeof MODES)[number];

/** One README, and what it cost. */
export interface Result {
  readme: string;
  usage: Usage;
  wallSeconds: number;
  cpuSeconds: number;
  peakMb: number;
}

export function resultFile(folder: string, repository: string, mode: Mode): string {
  return join(folder, `${repository.replace("/", "+")}.${mode}.json`);
}

export function readResult(file: string): Result | undefined {
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}
