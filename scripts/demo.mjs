// Runs the main job on a copy of examples/tally: first without a README, then after a flag is renamed.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "docvouch-demo-"));
const example = join(scratch, "tally");
// A first look should not wait for gigabytes, so the demo uses a model only when one is named.
const env = { DOCVOUCH_MODEL: "none", ...process.env };

function docvouch(...args) {
  console.log(`\n$ docvouch ${args.join(" ")}`);
  execFileSync(process.execPath, [join(root, "dist/docvouch.js"), ...args, example], { env, stdio: "inherit" });
}

function commit() {
  const settings = ["user.name=demo", "user.email=demo@example.com", "commit.gpgSign=false"].flatMap((each) => [
    "-c",
    each,
  ]);
  for (const args of [["init"], ["add", "--all"], ["commit", "--no-verify", "--message", "Demo"]]) {
    execFileSync("git", [...settings, ...args], { cwd: example, stdio: "pipe" });
  }
}

try {
  cpSync(join(root, "examples/tally"), example, { recursive: true });
  commit();
  console.log("examples/tally has no README.");
  docvouch("update");
  console.log(`\n$ cat README.md\n${readFileSync(join(example, "README.md"), "utf8")}`);
  commit();

  console.log("Now the code renames --top to --limit.");
  const source = join(example, "src/cli.js");
  writeFileSync(
    source,
    readFileSync(source, "utf8").replace("--top", "--limit").replace("options.top", "options.limit"),
  );
  docvouch("update", "--dry-run");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
