import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { docvouch } from "../support/cli.ts";
import { noiseModel } from "../support/models.ts";
import { createRepository } from "../support/repository.ts";

const BARE = "def tidy(names):\n    return sorted(name.strip() for name in names)\n";
const DONE =
  'def tidy(names):\n    """Return the stripped names, sorted."""\n    return sorted(name.strip() for name in names)\n';
const STALE = "/** @param old Text. */\nexport function f(renamed) {}\n";

/** An OpenAI-compatible server whose model knows one sentence. */
async function modelServer() {
  const server = createServer((request, response) => {
    request.resume().on("end", () => {
      const message = { role: "assistant", content: "Call `tidy` to return the stripped names, sorted." };
      response.setHeader("content-type", "application/json");
      response.end(JSON.stringify({ data: [{ id: "one" }], choices: [{ message, finish_reason: "stop" }] }));
    });
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;
}

describe("docvouch docstrings", () => {
  test("shows the diff with --dry-run, then writes below the current folder only", async () => {
    const repository = createRepository({ "a/one.py": BARE, "a/tests/helpers.py": BARE, "b/two.py": BARE });
    const run = async (...args: string[]) =>
      docvouch(join(repository.root, "a"), ["docstrings", "--model", await modelServer(), ...args]);

    const dry = await run("--dry-run");
    expect(dry.stdout).toContain('+    """Return the stripped names, sorted."""');
    expect(repository.git("status", "--porcelain")).toBe("");

    expect(await run()).toMatchObject({ status: 0, stdout: "Added 1 docstring to 1 file.\n" });
    expect(repository.git("diff", "--name-only")).toBe("a/one.py");

    await run("../b", "tests");
    expect(["a/one.py", "a/tests/helpers.py", "b/two.py"].map(repository.read)).toEqual([DONE, DONE, DONE]);
  });

  test("without a model it says so, and still reports stale parameters", async () => {
    const repository = createRepository({
      "one.py": BARE,
      "two.js": STALE,
      "broken.py": "def f(x):\n    return (x y)\n",
    });
    const { status, stdout, stderr } = await docvouch(repository.root, ["docstrings", "--model", "none"]);
    expect(status).toBe(0);
    expect(stdout).toContain("two.js:1  symbol  `f` has no parameter `old`. It takes `renamed`.");
    expect(stderr).toMatch(/1 public declaration .* needs a model.*\n.*--model/);
    expect(stderr).toContain("Skipped broken.py");
    expect(repository.git("status", "--porcelain")).toBe("");
  });

  test("a model with random weights writes nothing", async () => {
    const repository = createRepository({
      "one.py": BARE,
      "two.go": "package two\n\nfunc Half(n int) int { return n / 2 }\n",
      "three.ts": "export class Stack { size(): number { return this.items.length; } }\n",
    });
    const { status, stdout, stderr } = await docvouch(repository.root, ["docstrings", "--model", noiseModel()]);
    expect({ status, stdout }).toEqual({ status: 0, stdout: "No docstrings were added.\n" });
    expect(stderr).toContain("No docstring for tidy (one.py:1)");
    expect(repository.git("status", "--porcelain")).toBe("");
  });

  test("with nothing missing it loads no model", async () => {
    const repository = createRepository({ "one.py": DONE, "bad.gguf": "not a model" });
    const result = await docvouch(repository.root, ["docstrings", "--model", "bad.gguf"]);
    expect(result).toEqual({ status: 0, stdout: "No docstrings are missing.\n", stderr: "" });
  });

  test("follows a path into another repository, but no symlink", async () => {
    const [here, there] = [createRepository({ "a.rb": "def a; end\n" }), createRepository({ "two.js": STALE })];
    symlinkSync(there.root, join(here.root, "link"));
    const run = (path: string) => docvouch(here.root, ["docstrings", "--model", "none", path]);
    expect((await run(there.root)).stdout).toContain("two.js:1");
    expect(await run("link/two.js")).toMatchObject({ status: 2, stderr: expect.stringContaining("is outside") });
    expect(await run(".")).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("no source") });
  });

  test.each([
    [["gone.py"], /gone\.py does not exist/],
    [["notes.txt"], /cannot write docstrings for notes\.txt/],
    [["vendor"], /vendor has none of the project's own files/],
    [["one.py", ".."], /\.\. is outside/],
  ])("refuses %s", async (paths, message) => {
    const repository = createRepository({ "one.py": BARE, "notes.txt": "Notes.\n", "vendor/lib.py": BARE });
    const { status, stderr } = await docvouch(repository.root, ["docstrings", "--model", "none", ...paths]);
    expect(status).toBe(2);
    expect(stderr).toMatch(message);
  });
});
