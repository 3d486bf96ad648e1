import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { writeChanges } from "../../src/repo/write.ts";
import { scratchFolder, writeFiles } from "../support/repository.ts";

const change = (file: string, before?: string) => ({
  file,
  before: before === undefined ? undefined : Buffer.from(before),
  after: Buffer.from("new"),
});

it("keeps a file's mode and leaves nothing else behind", async () => {
  const root = writeFiles(scratchFolder(), { "a.md": "old" });
  chmodSync(join(root, "a.md"), 0o640);
  await writeChanges(root, [change("a.md", "old")]);
  expect([readdirSync(root), statSync(join(root, "a.md")).mode & 0o777]).toEqual([["a.md"], 0o640]);
  expect(readFileSync(join(root, "a.md"), "utf8")).toBe("new");
});

it("writes nothing when one file changed meanwhile", async () => {
  const root = writeFiles(scratchFolder(), { "b.md": "edited" });
  await expect(writeChanges(root, [change("a.md"), change("b.md", "old")])).rejects.toThrow(/b\.md changed/);
  expect(readdirSync(root)).toEqual(["b.md"]);
});

it.each(["../a.md", ".git/a.md", "docs/a.md"])("refuses %s, which is outside the repository's files", async (file) => {
  const [root, outside] = [scratchFolder(), scratchFolder()];
  symlinkSync(outside, join(root, "docs"));
  await expect(writeChanges(root, [change(file)])).rejects.toThrow(/outside|symlink/);
  expect(readdirSync(outside)).toEqual([]);
});
