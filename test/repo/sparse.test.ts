import { expect, it } from "vitest";
import { planFor } from "../drift/support.ts";
import { createRepository } from "../support/repository.ts";
import { TALLY, update } from "../support/update.ts";

async function sparseTally() {
  const repository = createRepository({ ...TALLY, "docs/guide.md": "# Guide\n\nSee [the notes](../notes/a.md).\n" });
  repository.commit({ "notes/a.md": "# Notes\n" });
  await update(repository.root);
  repository.commit();
  repository.git("sparse-checkout", "set", "docs");
  return repository;
}

it("keeps every section, and reports nothing gone, when the code is outside a sparse checkout", async () => {
  const repository = await sparseTally();
  expect(repository.read("README.md")).toContain("## Usage");
  expect(await update(repository.root)).toMatchObject({ findings: [], files: [] });
  expect((await planFor(repository.root, { base: "HEAD" })).findings).toEqual([]);
});

it("still finds what a commit outside the checkout made stale", async () => {
  const repository = await sparseTally();
  repository.git("mv", "--sparse", "notes/a.md", "notes/b.md");
  repository.git("commit", "--message", "Move");
  expect((await planFor(repository.root)).found).toEqual(["3 ../notes/a.md>../notes/b.md"]);
});

it("takes a file that is deleted inside the checkout for deleted", async () => {
  const repository = await sparseTally();
  repository.commit({ "docs/more.md": "[Guide](guide.md)\n" });
  repository.write({ "docs/guide.md": null });
  expect((await planFor(repository.root, { base: "HEAD" })).found).toEqual(["1 guide.md"]);
});
