import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { messageOf, UserError } from "../../base/errors.ts";
import { shortHash } from "../../base/hash.ts";
import { packageRoot } from "../../base/package.ts";
import type { Reporter } from "../../base/reporter.ts";
import { cacheRoot } from "../../repo/cache.ts";
import { isOffline } from "../../repo/network.ts";
import { writeAtomically } from "../../repo/write.ts";

export const RECIPE_FOLDER: string = join(packageRoot, "train");

const INTERPRETERS = ["python3", "python", "python3.13", "python3.12", "python3.11"];
const IS_RECENT = "import sys; sys.exit(sys.version_info < (3, 11))";

/** Runs in the recipe's folder, so that Python imports nothing from the user's. Says whether it succeeded. */
export function runPython(python: string, args: readonly string[], reporter: Reporter): Promise<boolean> {
  const env = { ...process.env, PYTHONDONTWRITEBYTECODE: "1", ...(isOffline() && { HF_HUB_OFFLINE: "1" }) };
  const child = spawn(python, args, { cwd: RECIPE_FOLDER, env, stdio: ["ignore", "pipe", "pipe"] });
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on("line", (line) => reporter.step(line));
  return new Promise((resolve) => {
    child.on("error", (error) => reporter.notice(messageOf(error)));
    child.on("close", (status) => resolve(status === 0));
  });
}

function succeeds(command: string, args: readonly string[]): boolean {
  return spawnSync(command, args, { cwd: RECIPE_FOLDER, stdio: "ignore" }).status === 0;
}

function systemPython(): string {
  const found = INTERPRETERS.find((name) => succeeds(name, ["-c", IS_RECENT]));
  if (found) return found;
  throw new UserError("Training needs Python 3.11 or later, and none is on the PATH.", "Install it, then run again.");
}

/** The interpreter of the recipe's own environment, which is installed on first use and when its pins change. */
export async function trainingPython(reporter: Reporter): Promise<string> {
  const lists = ["requirements.txt", ...(succeeds("nvidia-smi", ["-L"]) ? ["requirements-cuda.txt"] : [])];
  const pins = lists.map((list) => readFileSync(join(RECIPE_FOLDER, list), "utf8")).join("");
  const folder = join(cacheRoot(), "train", shortHash(pins));
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  // Written last, so that an install that was cut short is done again.
  const finished = join(folder, "installed.txt");
  if (existsSync(finished) && existsSync(python)) return python;
  if (isOffline()) {
    throw new UserError(
      `The training packages are not in ${folder}, and DOCVOUCH_OFFLINE forbids the download.`,
      "Run once without it.",
    );
  }
  const system = systemPython();
  reporter.step(`Installing PyTorch and PEFT in ${folder}, once. They take from 1 GB to several.`);
  if (!(await runPython(system, ["-m", "venv", "--clear", folder], reporter))) {
    throw new UserError(`Python could not make an environment in ${folder}.`, "On Debian, install python3-venv.");
  }
  const install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
  if (!(await runPython(python, [...install, ...lists.flatMap((list) => ["-r", list])], reporter))) {
    throw new UserError(
      "pip could not install the training packages.",
      "Put right what it says above, then run again.",
    );
  }
  await writeAtomically(finished, pins);
  return python;
}
