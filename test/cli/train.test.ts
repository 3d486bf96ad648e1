import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readRows } from "../../src/jobs/train/rows.ts";
import { wrapSection } from "../../src/markdown/markers.ts";
import { docvouch } from "../support/cli.ts";
import { scratchFolder, writeFiles } from "../support/repository.ts";
import { SHOP } from "../support/shop.ts";

const folder = scratchFolder();
const TAX = "The `invoiceTotal` function adds the sales tax to the price of any order that a customer places.";
const README = `# Shop

[![build](https://img.shields.io/build.svg)](https://example.org)

## Sales tax

${TAX.replace("sales tax", "[sales **tax**](https://example.org/tax)")} Ask @ann about it. Call it like this:

## Retries

Failed requests are retried. Write to ann@example.org with complaints.

${wrapSection("README.md", { id: "thumbnails", facts: "abc", body: "## Thumbnail\n\nA model wrote this about the photo." })}
`;

for (const name of ["north", "south", "west"]) {
  writeFiles(join(folder, name), {
    ...SHOP,
    "README.md": README,
    "README.fr.md": "## Sales tax\n\nLa taxe est ajoutée.",
    "docs/index.md": `## Sales tax\n\n${TAX}`,
    "src/retry.js": `// Retries, by @bob <bob@example.org>, with ghp_${"a1".repeat(18)}\n${SHOP["src/retry.js"]}`,
  });
}
writeFiles(folder, { "bare/index.js": "", "model.gguf": "" });

const train = (...args: string[]) => docvouch(folder, ["train", ...args]);
const made = await train("dataset", "north", "south", "west", "west/src/..", "bare", "--out", "rows.jsonl");
const rows = await readRows(join(folder, "rows.jsonl"));

describe("train dataset", () => {
  it("makes a row of each section that people wrote, in the writer's plain form", () => {
    expect(made.stdout).toBe("Wrote 6 rows to rows.jsonl: 4 to train on and 2 held out.\n");
    expect(made.stderr).toMatch(/Skipped .*bare: it has no README/);
    expect(rows.slice(0, 2)).toMatchObject([
      { question: expect.stringContaining("Sales tax"), context: expect.stringContaining("invoiceTotal"), answer: TAX },
      { question: expect.stringContaining("Retries"), answer: "Failed requests are retried." },
    ]);
  });

  it("keeps the README, its translations and its copies out of the context", () => {
    expect(rows.map(({ context }) => context).join()).not.toMatch(/README|docs\/index\.md|customer places/);
  });

  it("leaves no address, handle, image or secret", () => {
    expect(rows[1].context).toContain("Retries, by");
    expect(readFileSync(join(folder, "rows.jsonl"), "utf8")).not.toMatch(/@|shields|ghp_/);
  });

  it("holds out whole repositories, the same ones in any order and as CSV", async () => {
    expect(new Set(rows.map(({ repository, split }) => repository + split)).size).toBe(3);
    await train("dataset", "west", "south", "north", "--out", "rows.csv");
    expect(await readRows(join(folder, "rows.csv"))).toEqual(expect.arrayContaining(rows));
  });

  it("warns that one repository is too few, which train lora then refuses", async () => {
    expect((await train("dataset", "north", "--out", "one.jsonl")).stderr).toContain("Nothing is held out");
    expect((await train("lora", "one.jsonl", "--base", "model.gguf")).stderr).toContain("has no held-out rows");
  });
});

it.each([
  ["dataset bare --out new.jsonl", "gave no rows"],
  ["dataset north nowhere --out new.jsonl", "nowhere is not a folder"],
  ["dataset north --out south", "it is not a file"],
  ["lora missing.jsonl --base model.gguf", "Could not read missing.jsonl"],
  ["lora rows.jsonl --base models/missing.gguf", "There is no model at"],
  ["lora rows.jsonl --base model.gguf --out ./model.gguf", "it is one of the inputs"],
  ["lora rows.jsonl --base model.gguf --steps 0", "whole number from 1"],
  ["lora rows.jsonl --base model.gguf", "DOCVOUCH_OFFLINE forbids"],
])("refuses train %s", async (args, message) => {
  const { status, stderr } = await train(...args.split(" "));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(["new.jsonl", "adapter.gguf"].filter((name) => existsSync(join(folder, name)))).toEqual([]);
});
