import { expect, test } from "vitest";
import { TransientError } from "../../../src/github/errors.ts";
import { cli, hostProjects, README } from "../../support/github/project.ts";

const project = await hostProjects();
const BOT = "docvouch/main";

async function withProposal(files = {}) {
  const made = project(files);
  made.repository.commit("main", cli({ out: "--output" }));
  await made.pushed();
  const reword = (from, to) => ({ "README.md": made.repository.read(BOT, "README.md").replace(from, to) });
  return { ...made, reword };
}

test.each([
  ["pushed", {}],
  ["signed", { ".github/docvouch.yml": "signed-commits: true\n" }],
])("builds on a person's commit, and leaves undone what they undid (%s)", async (_, files) => {
  const { repository, pushed, writesOf, reword } = await withProposal(files);
  const theirs = repository.commit(BOT, { ...reword("--output", "--out"), "docs/more.md": "# More\n" });
  expect(await writesOf(pushed)).toEqual([]);

  repository.commit("main", cli({ out: "--output", depth: "--levels" }));
  expect(await pushed()).toMatchObject({ status: "updated" });
  expect(repository.contains(BOT, theirs)).toBe(true);
  expect(repository.read(BOT, "README.md")).toBe(README.replace("--depth", "--levels"));
  expect(await writesOf(pushed)).toEqual([]);

  repository.commit("main", cli());
  await pushed();
  expect(repository.git("diff", "--name-only", `main...${BOT}`)).toBe("docs/more.md");
  expect(repository.openPulls()).toMatchObject([{ body: expect.stringContaining("stays open for the commits") }]);
});

test("leaves the branch alone, and says so, when a person's commit conflicts", async () => {
  const { repository, pushed, reword } = await withProposal();
  const theirs = repository.commit(BOT, reword("Write the report", "Save the report"));
  repository.commit("main", cli({ out: "--to" }));
  expect((await pushed()).message).toMatch(/left alone/);
  expect(repository.tip(BOT)).toBe(theirs);
  expect(repository.pulls[0].body).toContain("[!WARNING]");
});

test("takes an amended commit for a person's, and adds nothing to it while nothing changes", async () => {
  const { repository, pushed, writesOf, reword } = await withProposal();
  const message = repository.git("log", "-1", "--format=%B", BOT);
  const amended = repository.commit(BOT, reword("so are links", "links too"), {
    from: repository.tip("main"),
    message,
  });
  await pushed();
  expect(repository.contains(BOT, amended)).toBe(true);
  expect(repository.read(BOT, "README.md")).toContain("links too");
  expect(await writesOf(pushed)).toEqual([]);
});

test("does not overwrite a commit that arrives while it works", async () => {
  const { host, repository, pushed } = await withProposal();
  repository.commit("main", cli({ out: "--to" }));
  let theirs: string | undefined;
  host.intercept = ({ route }) => {
    if (route === "GIT push") theirs ??= repository.commit(BOT, { "docs/more.md": "# More\n" });
  };
  await expect(pushed()).rejects.toThrow(TransientError);
  await pushed();
  expect(repository.contains(BOT, theirs)).toBe(true);
  expect(repository.read(BOT, "README.md")).toContain("--to report");
});

test("leaves a branch of that name that it did not make", async () => {
  const { repository, pushed } = project();
  const theirs = repository.commit(BOT, { "mine.txt": "Mine\n" });
  repository.commit("main", cli({ out: "--output" }));
  expect(await pushed()).toMatchObject({ status: "skipped", message: expect.stringContaining("did not make") });
  expect(repository.tip(BOT)).toBe(theirs);
});
