import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { emptyUsage } from "../../src/model/engine.ts";
import type { Result } from "./results.ts";

const SCRIPT = `
import resource, sys
from readmeai.cli.main import main
main(["--api", "offline", "--repository", sys.argv[1], "--output", sys.argv[2]], standalone_mode=False)
usage = resource.getrusage(resource.RUSAGE_SELF)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1024 ** 2 if sys.platform == "darwin" else 1024))
`;

/** `python` is an interpreter that has the PyPI package readmeai. Its offline mode uses no model. */
export function writeWithReadmeai(python: string, tree: string, scratch: string): Result {
  const output = join(scratch, "readmeai.md");
  const started = performance.now();
  const printed = execFileSync(python, ["-c", SCRIPT, tree, output], { encoding: "utf8", stdio: "pipe" });
  const wallSeconds = (performance.now() - started) / 1000;
  const [cpuSeconds, peakMb] = printed.trim().split("\n").at(-1).split(" ").map(Number);
  return { readme: readFileSync(output, "utf8"), usage: emptyUsage(), wallSeconds, cpuSeconds, peakMb };
}
