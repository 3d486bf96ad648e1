import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup() {
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  const scratch = mkdtempSync(join(tmpdir(), "docvouch-test-"));
  process.env.DOCVOUCH_TEST_SCRATCH = scratch;
  // Removing it takes many seconds. If that blocks, Vitest misses its last worker's exit and reports a time-out.
  return () => rm(scratch, { recursive: true, force: true, maxRetries: 3 });
}
