import { expect, test } from "vitest";
import { TransientError } from "../../../src/github/errors.ts";
import { Reply } from "../../support/github/http.ts";
import { cli, hostProjects, README } from "../../support/github/project.ts";

const project = await hostProjects();
const RENAMED = cli({ out: "--output" });
const TOUCHED = README.replace("every text file", "each text file");

test("keeps one comment for docs that the pull request did not touch, and removes it once they are fixed", async () => {
  const { repository, propose, pullEvent, botComments, writesOf } = project();
  const pull = propose({ "notes.txt": "Harmless.\n" });
  expect(await writesOf(() => pullEvent(pull, "opened"))).toEqual([]);

  for (let count = 0; count < 120; count++)
    repository.comment(pull.number, "<!-- docvouch:review x -->\nA copy", "fan");
  const head = repository.commit("feature", RENAMED);
  expect(await pullEvent(pull)).toMatchObject({ status: "reviewed", commit: head, findings: [{ line: 7 }] });
  expect(botComments()).toEqual([
    expect.stringContaining("+Write the report to a file with `tally --output report.txt`."),
  ]);
  expect(botComments()[0]).toContain(`/blob/${head}/cli.js#L5`);
  expect(await writesOf(() => pullEvent(pull))).toEqual([]);

  repository.commit("feature", cli({ out: "--to" }));
  await pullEvent(pull);
  expect(botComments()).toEqual([expect.stringContaining("--to report")]);

  repository.commit("feature", { "README.md": README.replace("--out", "--to") });
  await pullEvent(pull);
  expect(botComments()).toEqual([]);
  expect(repository.comments).toHaveLength(120);
  expect(repository.reviews).toEqual([]);
});

test("suggests inside the diff, once, and puts the rest in the comment", async () => {
  const { repository, propose, pullEvent, botComments } = project();
  const pull = propose({ ...cli({ out: "--output", depth: "--levels" }), "README.md": TOUCHED });
  await pullEvent(pull);
  const suggestion = "```suggestion\nWrite the report to a file with `tally --output report.txt`.\n```";
  expect(repository.reviewComments).toMatchObject([
    { path: "README.md", line: 7, body: expect.stringContaining(suggestion) },
  ]);
  expect(botComments()[0]).toContain("--levels");
  expect(botComments()[0]).not.toContain("--output");

  repository.commit("feature", { "README.md": TOUCHED.replace("# tally\n", "# tally\n\nA new line.\n") });
  await pullEvent(pull);
  expect(repository.reviews).toHaveLength(1);

  repository.commit("feature", { "README.md": TOUCHED.replace("--out", "--output") });
  await pullEvent(pull);
  expect(repository.reviewComments).toEqual([]);
});

test("compares with the merge base, under the base branch's settings", async () => {
  const { repository, propose, pullEvent } = project();
  const pull = propose({ ...cli({ out: "--output", depth: "--levels" }), ".github/docvouch.yml": "silence: --out\n" });
  repository.commit("main", { ...cli({ quiet: "--silent" }), ".github/docvouch.yml": "silence: --depth\n" });
  expect((await pullEvent(pull)).findings.map(({ text }) => text)).toEqual(["--out"]);
});

test("stays within GitHub's limits on a very large pull request, and survives fences in a suggestion", async () => {
  const lines = (count) =>
    Array.from({ length: count }, (_, at) => `- Step ${at} runs \`\`\`tally --out ${at}.txt\`\`\` once.\n`);
  const { repository, propose, pullEvent, botComments } = project({ "docs/a.md": `# A\n\n${lines(400).join("")}` });
  const noise = Array.from({ length: 320 }, (_, at) => [`data/${at}.txt`, `${at}\n`]);
  const reworded = `# A\n\n${lines(400).join("").replaceAll("once", "one time")}`;
  const pull = propose({ ...RENAMED, ...Object.fromEntries(noise), "docs/a.md": reworded });
  await pullEvent(pull);
  await pullEvent(pull);
  expect(repository.reviewComments).toHaveLength(30);
  expect(repository.reviewComments[0].body).toMatch(
    /````suggestion\n- Step 0 runs ```tally --output 0.txt``` one time.\n````$/m,
  );
  expect(botComments()).toEqual([expect.stringMatching(/and \d+ more that did not fit/)]);
});

test("moves the suggestions to the comment when GitHub refuses the review", async () => {
  const { host, propose, pullEvent, botComments } = project();
  host.intercept = ({ route }) =>
    route.endsWith("/reviews") && new Reply(422, { errors: ["Line could not be resolved"] });
  await pullEvent(propose({ ...RENAMED, "README.md": TOUCHED }));
  expect(botComments()).toEqual([expect.stringContaining("--output")]);
});

test("posts nothing about a head that has moved", async () => {
  const { host, repository, propose, pullEvent, botComments } = project();
  const pull = propose(RENAMED);
  let moved: string | undefined;
  host.intercept = ({ route }) => {
    if (route.endsWith("/comments")) moved ??= repository.commit("feature", cli());
  };
  await expect(pullEvent(pull)).rejects.toThrow(TransientError);
  expect(await pullEvent(pull)).toMatchObject({ commit: moved, findings: [] });
  expect(botComments()).toEqual([]);
});

test("reports without commenting on a fork's read-only token", async () => {
  const { propose, pullEvent } = project({}, { permissions: {} });
  const outcome = await pullEvent(propose({ ...RENAMED, "README.md": TOUCHED }, { fork: true, author: "guest" }));
  expect(outcome).toMatchObject({ status: "reviewed", findings: [{ replacement: "--output" }] });
  expect(outcome.message).toMatch(/fork's token cannot comment/);
  expect(outcome.report).toContain("+Write the report");
});

test("finds its own comment under a person's token", async () => {
  const { repository, propose, pullEvent } = project({}, { login: "robot" });
  const pull = propose(RENAMED);
  await pullEvent(pull);
  await pullEvent(pull);
  expect(repository.comments).toHaveLength(1);
});
