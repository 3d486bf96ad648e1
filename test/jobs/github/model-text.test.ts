import { expect, test } from "vitest";
import { plainProse, writerThat } from "../../docstrings/support.ts";
import { hostProjects } from "../../support/github/project.ts";

const project = await hostProjects();
const OLD = "def untouched(x):\n    return x\n";
const ADDED = { "harbour.py": `${OLD}\n\ndef tie_up(boat, length):\n    return boat.rope(length)\n` };

test("docstrings are suggested on request, for new functions only, marked, and applied as shown", async () => {
  let boat = "a boat";
  const writer = writerThat((lead) => plainProse(lead).replace("a boat", boat));
  const { repository, propose, pullEvent, say } = project({ "harbour.py": OLD }, { writer });
  const pull = propose(ADDED);
  await pullEvent(pull);
  expect(repository.reviewComments).toEqual([]);

  await say(pull, "/docvouch docstrings");
  await pullEvent(pull);
  expect(repository.reviewComments).toMatchObject([{ path: "harbour.py", line: 5 }]);
  expect(repository.reviewComments[0].body).toMatch(/Worded by a model[\s\S]*```suggestion\ndef tie_up.*\n {4}"""/);

  boat = "a barge";
  await say(pull, "/docvouch apply");
  expect(repository.read("feature", "harbour.py")).toBe(ADDED["harbour.py"]);
  expect(repository.reviewComments).toMatchObject([{ body: expect.stringContaining("a barge") }]);
  await say(pull, "/docvouch apply");
  expect(repository.read("feature", "harbour.py")).toMatch(/^def untouched\(x\):\n {4}return x\n[\s\S]*a barge/);
});

test("a model's section is marked in the body, and is not written again while it is open or declined", async () => {
  let drafts = 0;
  const writer = writerThat(() => `It writes a report (${++drafts}).`);
  const settings = "sections:\n  - { heading: Reports, prompt: Say how to write the report to a file. }\n";
  const { repository, pushed, writesOf } = project({ ".github/docvouch.yml": settings }, { writer });
  await pushed();
  expect(repository.pulls[0].body).toContain("Worded by a model");
  const written = drafts;
  expect(await writesOf(pushed)).toEqual([]);
  repository.pulls[0].state = "closed";
  repository.setBranch("docvouch/main");
  expect(await writesOf(pushed)).toEqual([]);
  expect(drafts).toBe(written);
});
