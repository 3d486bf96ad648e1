import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BIN } from "../../test/support/cli.ts";

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

export interface Run {
  stdout: string;
  seconds: number;
  peakMb: number;
}

/** Runs a build of docvouch with `cache`, or with an empty one. The findings of a check are no failure. */
export function timedRun(args: readonly string[], { bin = BIN, cache }: { bin?: string; cache?: string } = {}): Run {
  const folder = cache ?? mkdtempSync(join(tmpdir(), "docvouch-cache-"));
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_PEAK, bin, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    env: { ...process.env, DOCVOUCH_CACHE: folder },
  });
  const seconds = (performance.now() - started) / 1000;
  if (!cache) rmSync(folder, { recursive: true, force: true });
  if (status !== 0 && !(status === 1 && args[0] === "check")) throw new Error(`docvouch ${args.join(" ")}: ${stderr}`);
  return { stdout, seconds, peakMb: Math.round(Number(/^peak (\d+)/m.exec(stderr)?.[1]) / 1024) };
}
