import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scriptedServer } from "../model/support/scripted-server.ts";
import { testWriter } from "../model/support/writer.ts";
import { testContext } from "../support/context.ts";
import { noiseModel } from "../support/models.ts";
import { type Files, scratchFolder, writeFiles } from "../support/repository.ts";
import { readmeFor, sectionOf, update } from "../support/update.ts";

const CLI = `import { program } from "commander";
program.name("jot").option("--json", "print notes as JSON");
program.command("add").description("Add a note to the notebook");
program.command("find").description("Find notes by their tags");
program.command("export").description("Export notes as HTML pages");
program.parse();
`;
const MANIFEST = { name: "jot", description: "A notebook for the terminal", type: "module", bin: { jot: "cli.js" } };
const JOT = { "package.json": JSON.stringify(MANIFEST), "cli.js": CLI };
const OPENING = "A notebook for the terminal.";
const OVERVIEW = "With `jot` you can find notes by their tags and export them as HTML pages.";
const PROMPTED = {
  ...JOT,
  "store.js": "/** Notes are stored in one SQLite file in the home folder. */\nexport function openStore() {}\n",
  ".github/docvouch.yml": "sections:\n  - heading: Storage\n    prompt: Where are notes stored?\n",
};

/** A project whose every run has a new writer and the same cache, as runs of the command do. */
function project(files: Files, model: string) {
  const root = writeFiles(scratchFolder(), files);
  const cacheFolder = scratchFolder();
  return async (changes: Files = {}) => {
    const { writer, reporter } = testWriter({ model });
    const plan = await update(writeFiles(root, changes), {}, { ...testContext(writer), cacheFolder });
    return { plan, usedModel: reporter.steps.length > 0, readme: readFileSync(join(root, "README.md"), "utf8") };
  };
}

describe("the description", () => {
  it("gets the model's overview, which later runs keep without a model", async () => {
    const run = project(JOT, (await scriptedServer({ drafts: [OVERVIEW] })).url);
    expect(sectionOf((await run()).readme, "description")).toBe(`${OPENING}\n\n${OVERVIEW}`);
    expect(await run()).toMatchObject({ plan: { edits: [] }, usedModel: false });
    const renamed = await run({ "cli.js": CLI.replace("--json", "--as-json") });
    expect(renamed).toMatchObject({ usedModel: false, readme: expect.stringContaining("--as-json") });
    expect(renamed.readme).toContain(OVERVIEW);
  });

  it.each([
    ["repeats the opening", "With `jot` you can use a notebook for the terminal."],
    ["picks out one detail", "With `jot` you can export notes as HTML pages."],
  ])("leaves out a draft that %s", async (_name, draft) => {
    const { url } = await scriptedServer({ drafts: [draft], judge: () => true });
    expect(sectionOf((await project(JOT, url)()).readme, "description")).toBe(OPENING);
  });

  it("is written from the code of a project that says nothing of itself", async () => {
    const draft = "`shapes` computes the area of a circle from its radius.";
    const files = {
      "package.json": '{"name":"shapes","main":"index.js"}',
      "index.js": "export function circleArea(radius) {\n  return Math.PI * radius ** 2;\n}\n",
    };
    const run = project(files, (await scriptedServer({ drafts: [draft], judge: () => true })).url);
    expect(sectionOf((await run()).readme, "description")).toBe(draft);
  });

  it("is an error when the named model is missing", async () => {
    await expect(project(JOT, "absent.gguf")()).rejects.toThrow(/no model file/);
  });
});

it("writes a prompted section once", async () => {
  const answer = "Notes are saved in one SQLite file.";
  const run = project(
    { ...PROMPTED, "README.md": "# jot\n\nMine.\n" },
    (await scriptedServer({ drafts: [answer] })).url,
  );
  expect(sectionOf((await run()).readme, "prompt-storage")).toBe(answer);
  expect(await run()).toMatchObject({ plan: { edits: [] }, usedModel: false });
});

it("gives the same README with the random-weights model as with none, and loads it only once", async () => {
  const run = project(PROMPTED, noiseModel());
  expect(await run()).toMatchObject({ usedModel: true, readme: await readmeFor(PROMPTED) });
  expect(await run()).toMatchObject({ plan: { edits: [] }, usedModel: false });
});
