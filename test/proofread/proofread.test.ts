import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { docvouch } from "../support/cli.ts";
import { hostProjects, README } from "../support/github/project.ts";
import { createRepository } from "../support/repository.ts";

const project = await hostProjects();

async function corrections(files, ...flags) {
  const { stdout } = await docvouch(createRepository(files).root, ["proofread", "--json", ...flags]);
  return JSON.parse(stdout).corrections.map(({ text, replacement }) => `${text}>${replacement}`);
}

it("corrects slips by the smallest edit, in each format, and keeps the file's form", async () => {
  const text = "\ufeffIt is 😀 an simple tool that reads the the configuraton from a file.\r\n";
  const repository = createRepository({
    "README.md": text,
    "docs/guide.rst": "Guide\n=====\n\nThis is the documentaion of the tool.\n",
  });
  expect((await docvouch(repository.root, ["proofread"])).status).toBe(1);
  expect((await docvouch(repository.root, ["proofread", "--write"])).status).toBe(0);
  expect(repository.read("README.md")).toBe(
    "\ufeffIt is 😀 a simple tool that reads the configuration from a file.\r\n",
  );
  expect(repository.read("docs/guide.rst")).toContain("the documentation of");
});

it("leaves names, code, links, headings, British spelling and other languages alone", async () => {
  const readme =
    "# The configuraton\n\nSet the `configuraton` key, or see [the documentaion](https://example.com/documentaion). It is the behaviour of Recieve, of my.configuraton and of the transformr.\n";
  expect(
    await corrections({
      "README.md": readme,
      "a.js": "const transformr = 1;\n",
      "docs/de.md": "Die Konfiguration wird aus einer Datei gelesen und dann gespeichert.\n",
    }),
  ).toEqual([]);
});

it("suggests a correction only for a line that a pull request adds, and only when asked to", async () => {
  const old = `${README}\nThis is the old documentaion of the tool.\n`;
  for (const [settings, count] of [
    ["proofread: true\n", 1],
    ["", 0],
  ]) {
    const { repository, propose, pullEvent } = project({ "README.md": old, ".github/docvouch.yml": settings });
    const outcome = await pullEvent(propose({ "README.md": `${old}\nIt reads the configuraton from a file.\n` }));
    expect(outcome.findings).toEqual([]);
    expect(repository.reviewComments.map(({ body }) => body)).toEqual(
      Array(count).fill(expect.stringContaining("```suggestion\nIt reads the configuration from a file.")),
    );
  }
});

it("installs the version of the checker that is tested", () => {
  const [tested, installed] = ["package-lock.json", "proofreader.lock.json"].map(
    (file) => JSON.parse(readFileSync(file, "utf8")).packages,
  );
  for (const path of Object.keys(installed).filter(Boolean)) expect(tested[path]).toMatchObject(installed[path]);
});
