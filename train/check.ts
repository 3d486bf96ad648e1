// Lints, type-checks and tests the recipe, in the environment that `docvouch train lora` makes for the tests.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { terminalReporter } from "../src/cli/terminal.ts";
import { RECIPE_FOLDER, trainingPython } from "../src/jobs/train/python.ts";
import { KEPT_CACHE } from "../test/support/embedder.ts";

const CHECKS = [
  ["pip", "install", "--quiet", "--requirement", "requirements-dev.txt"],
  ["ruff", "check", "--no-cache"],
  ["ruff", "format", "--check", "--no-cache"],
  ["mypy", "--cache-dir", join(KEPT_CACHE, "mypy")],
  ["pytest", "--quiet", "-p", "no:cacheprovider"],
];

process.env.DOCVOUCH_CACHE = KEPT_CACHE;
const python = await trainingPython(terminalReporter());
for (const check of CHECKS) execFileSync(python, ["-m", ...check], { cwd: RECIPE_FOLDER, stdio: "inherit" });
