import { expect, test } from "vitest";
import { createRepository } from "../support/repository.ts";
import { planFor } from "./support.ts";

const README = "# Settings\n\n- `TOOL_ARCH_LINUX`\n- `TOOL_ARCH_MACOS`\n";

/** Two variables leave the code, and `commits` more commits follow. */
async function foundAfter(commits, later = {}) {
  const source = "use(process.env.TOOL_ARCH_LINUX);\nuse(process.env.TOOL_ARCH_MACOS);\n";
  const repository = createRepository({ "index.js": source, "README.md": README });
  repository.commit({ "index.js": "use(variableFor(platform));\n" });
  for (let count = 0; count < commits; count++)
    repository.git("commit", "--quiet", "--allow-empty", "--message", "Go on");
  repository.commit({ "notes.txt": "", ...later });
  return (await planFor(repository.root)).found;
}

const BOTH = ["3 TOOL_ARCH_LINUX", "4 TOOL_ARCH_MACOS"];
const TESTED = { "test/a.test.js": "process.env.TOOL_ARCH_LINUX = 'arm';\n" };

test("reports an old loss that nothing speaks against", async () => {
  expect(await foundAfter(35)).toEqual(BOTH);
});

test("reports a recent loss though a test still has the name", async () => {
  expect(await foundAfter(1, TESTED)).toEqual(BOTH);
});

test.each([
  ["a test still has one of its names", TESTED],
  ["the docs have named one since", { "guide.md": "For ARM, set `TOOL_ARCH_LINUX=arm` first.\n" }],
])("doubts an old loss where %s", async (_, later) => {
  expect(await foundAfter(35, later)).toEqual([]);
});
