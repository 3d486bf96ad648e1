import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { docvouch } from "../support/cli.ts";
import { createRepository, scratchFolder } from "../support/repository.ts";
import { TALLY } from "../support/update.ts";

it("shows a diff, then writes it, then has nothing to do", async () => {
  const { root } = createRepository(TALLY);
  const preview = await docvouch(root, ["update", "--dry-run"]);
  expect(preview).toMatchObject({ status: 0, stdout: expect.stringContaining("+++ b/README.md") });
  expect(existsSync(join(root, "README.md"))).toBe(false);
  const written = JSON.parse((await docvouch(join(root, "src"), ["update", "--json"])).stdout);
  expect(written).toMatchObject({ findings: [], files: ["README.md"], skips: [] });
  expect(await docvouch(root, ["update"])).toEqual({ status: 0, stdout: "", stderr: "Nothing to change.\n" });
});

it.each([
  [["update", "missing"], /missing is not a folder/],
  [["update", "--sections", "instal"], /"instal" is not a section.*installation/],
  [["update", "--base", "nope"], /no commit "nope"/],
  [["update", "--pr", "--dry-run"], /cannot be used with/],
  [["update", "--model", "missing.gguf"], /missing\.gguf/],
  [["updat"], /unknown command/],
])("exits with 2 and writes nothing for %j", async (args, message) => {
  const repository = createRepository(TALLY);
  expect(await docvouch(repository.root, args)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(repository.git("status", "--porcelain")).toBe("");
});

it("sets a repository up once, and never replaces the user's files", async () => {
  const repository = createRepository(TALLY);
  expect((await docvouch(repository.root, ["init", "--action", "acme/docvouch@v1"])).status).toBe(0);
  expect(repository.read(".github/workflows/docvouch.yml")).toContain("uses: acme/docvouch@v1");
  repository.commit({ ".github/workflows/docvouch.yml": "mine" });
  expect((await docvouch(repository.root, ["init"])).stderr).toMatch(/exists/);
  expect(repository.git("status", "--porcelain")).toBe("");
  expect(await docvouch(repository.root, ["doctor"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/docvouch\.yml is valid/),
  });
});

it("diagnoses a broken config and a missing model together", async () => {
  const { root } = createRepository({ ".github/docvouch.yml": "sectons: []" });
  const { status, stdout } = await docvouch(root, ["doctor", "--model", "missing.gguf"]);
  expect(stdout).toMatch(/FAIL +Config .*docvouch\.yml:1[\s\S]*GITHUB_TOKEN[\s\S]*FAIL +Model .*missing\.gguf/);
  expect(status).toBe(2);
});

it("runs the README's demo", () => {
  const env = { ...process.env, TMPDIR: scratchFolder() };
  const output = execFileSync(process.execPath, ["scripts/demo.mjs"], { encoding: "utf8", stdio: "pipe", env });
  expect(output).toMatch(/## Usage[\s\S]*\+Pass `--limit`/);
});
