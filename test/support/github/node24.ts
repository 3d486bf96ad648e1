import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

const FOLDER = join(homedir(), ".cache", "docvouch-tests", "node24");
const BIN = join(FOLDER, "node_modules", "node", "bin");

/** The folder of a Node 24, from npm's `node` package. Without one this warns, or throws under DOCVOUCH_TEST_STRICT=1. */
export function node24() {
  if (process.versions.node.startsWith("24.")) return dirname(process.execPath);
  try {
    if (existsSync(join(BIN, "node"))) return BIN;
    mkdirSync(dirname(FOLDER), { recursive: true });
    const temporary = mkdtempSync(`${FOLDER}-`);
    const name = `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-darwin" : process.platform}-${process.arch}`;
    const install = ["install", "--prefix", temporary, "--ignore-scripts", "--no-audit", `node@npm:${name}@24`];
    execFileSync("npm", install, { stdio: "pipe", timeout: 240_000 });
    renameSync(temporary, FOLDER);
    return BIN;
  } catch (cause) {
    const problem = `Node 24 could not be fetched with npm (${cause.message.trim()}).`;
    if (process.env.DOCVOUCH_TEST_STRICT === "1") throw new Error(problem, { cause });
    process.stderr.write(`\n*** SKIPPING the tests of action.yml. ${problem} ***\n\n`);
    return undefined;
  }
}
