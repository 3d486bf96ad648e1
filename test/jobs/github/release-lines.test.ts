import { expect, test } from "vitest";
import { cli, hostProjects, README } from "../../support/github/project.ts";

const project = await hostProjects();

test("a tag goes to its line, whose own settings and version make its docs", async () => {
  const { repository, run, pushed } = project();
  repository.commit("release/v1.2", {
    ".github/docvouch.yml": "sections: [installation]\n",
    Makefile: "release:\n\tnpm publish\n",
  });
  expect(await run({ kind: "release", tag: "v2.0.0" })).toMatchObject({ status: "skipped" });
  expect(await run({ kind: "release", tag: "v1.2.3" })).toMatchObject({ status: "created" });
  expect(repository.read("docvouch/release/v1.2", "README.md")).toMatch(/npm install .*tally@\W?1\.2/);
  expect(await pushed("main")).toMatchObject({ status: "nothing" });
  expect(repository.openPulls()).toMatchObject([
    { base: "release/v1.2", title: "docs: update README.md (release/v1.2)" },
  ]);

  const tip = repository.tip("release/v1.2");
  repository.setBranch("release/v1.2");
  expect(await pushed("release/v1.2")).toMatchObject({ status: "closed" });
  expect([...repository.branches().keys()]).toEqual(["main"]);
  repository.setBranch("release/v1.2", tip);
  expect(await pushed("release/v1.2")).toMatchObject({ status: "created" });
});

test("other branches are skipped with a reason, until the default branch lists them", async () => {
  const { repository, pushed } = project();
  repository.commit("next", cli({ out: "--output" }));
  expect((await pushed("next")).message).toMatch(/neither the default branch nor a release line/);
  repository.commit("main", { ".github/docvouch.yml": "branches: [next]\n" });
  expect(await pushed("next")).toMatchObject({ status: "created" });
  expect((await pushed("main")).message).toMatch(/does not match "branches"/);
});

test("a port holds only what is true of the other branch, in either direction, and closes once it is there", async () => {
  const { repository, propose, say, pushed, pullEvent, botComments } = project();
  repository.setBranch("1.x", repository.tip("main"));
  const reworded = (text) => text.replace("in the order of their names", "in alphabetical order");
  const edited = reworded(README)
    .replace("--out ", "--output ")
    .replace(/\nGo no further.*\n/, "")
    .replace("## Usage\n", "See [the helpers](helpers.js).\n\n## Usage\n");
  const code = cli({ out: "--output" })["cli.js"].replace(/.*--depth.*\n/, "");
  const faq = "# Questions\n\nIt needs no network.\n";
  const pull = propose({
    "cli.js": code,
    "helpers.js": "\n",
    "README.md": edited,
    "docs/faq.md": faq,
    "CHANGELOG.md": "# 2\n",
  });
  repository.merge(pull, "merge");

  await say(pull, "/docvouch port `1.x`");
  const port = repository.pulls.at(-1);
  expect(port).toMatchObject({ base: "1.x", head: "docvouch/port-1/1.x" });
  expect(repository.read(port.head, "README.md")).toBe(reworded(README));
  expect(repository.git("diff", "--name-only", "1.x", port.head)).toBe("README.md\ndocs/faq.md");
  expect(botComments()[0]).toMatch(/`--output` is not the same in the code of 1\.x/);

  repository.commit("1.x", { "README.md": reworded(README), "docs/faq.md": faq });
  await pushed("1.x");
  expect(repository.openPulls()).toEqual([]);

  const fix = propose(
    { ...cli({ depth: "--levels" }), "README.md": `${README}\nMore.\n` },
    { head: "fix", base: "1.x" },
  );
  repository.merge(fix);
  expect((await pullEvent(fix, "closed")).message).toMatch(/changes more than docs/);
});

test("a managed section is never ported, and a port is never ported back", async () => {
  const { repository, pushed, pullEvent } = project();
  repository.commit("1.x", { ".github/docvouch.yml": "sections: [installation]\n" });
  await pushed("1.x");
  repository.merge(repository.pulls[0]);
  expect(await pullEvent(repository.pulls[0], "closed")).toMatchObject({ status: "nothing" });

  repository.commit("docvouch/port-7/1.x", { "a.md": "# A\n" }, { from: repository.tip("1.x") });
  const port = repository.openPull({ head: "docvouch/port-7/1.x", base: "1.x" });
  repository.merge(port);
  expect((await pullEvent(port, "closed")).message).toMatch(/itself a port/);
});

test("a rewritten section and a move are ported whole or not at all", async () => {
  const moved = "## Exit codes\n\nIt exits with 0 when it could read every file.\n\n";
  const guide = (top, middle, end) =>
    `# Guide\n\n${top}## Output\n\n${middle}## Limits\n\n${end}## Thanks\n\nTo all.\n`;
  const before = guide("", "It prints the report.\n\nFor example:\n\n    tally\n\n", `None.\n\n${moved}`);
  const after = guide(
    `${moved}So does \`--output\`.\n\n`,
    "Nothing goes to the screen.\n\nFor example:\n\n    tally --output a.txt && cat a.txt\n\n",
    "None.\n\n",
  );
  const { repository, propose, run } = project({ "docs/guide.md": before });
  repository.setBranch("1.x", repository.tip("main"));
  repository.merge(propose({ ...cli({ out: "--output" }), "docs/guide.md": after }));
  const { status, skips } = await run({ kind: "port", pull: 1, to: "1.x" });
  expect(status).toBe("nothing");
  expect(skips.map(({ message }) => message).join()).toContain("goes with another");
});
