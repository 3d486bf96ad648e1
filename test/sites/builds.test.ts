import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { docvouch } from "../support/cli.ts";
import { fetchedOrSkipped, TEST_CACHE } from "../support/models.ts";
import { createRepository } from "../support/repository.ts";
import { update } from "../support/update.ts";

const MKDOCS = "mkdocs==1.6.1";
const VITEPRESS = "vitepress@1.6.4";

function installed(name: string, proof: string, install: (folder: string) => void) {
  return fetchedOrSkipped(name, () => {
    const folder = join(TEST_CACHE, name);
    if (!existsSync(join(folder, proof))) {
      mkdirSync(folder, { recursive: true });
      install(folder);
    }
    return folder;
  });
}

const mkdocs = installed(MKDOCS, "mkdocs", (folder) =>
  execFileSync("python3", ["-m", "pip", "install", "--quiet", "--upgrade", "--target", folder, MKDOCS], {
    stdio: "pipe",
  }),
);
const vitepress = installed(VITEPRESS, "node_modules/.bin/vitepress", (folder) =>
  execFileSync("npm", ["install", "--prefix", folder, "--no-audit", "--no-fund", "--ignore-scripts", VITEPRESS], {
    stdio: "pipe",
  }),
);

/** The site builds, a change breaks it, and the fix mends it. The audit agrees with the generator at each step. */
async function mended(files, change, builds: (root: string) => boolean) {
  const repository = createRepository({
    "README.md": "# Tool\n\nIt has a site.\n",
    ".gitignore": "node_modules\nsite\ndist\ncache\n",
    ...files,
  });
  const state = async () => [builds(repository.root), (await docvouch(repository.root, ["check", "--audit"])).status];
  expect(await state()).toEqual([true, 0]);
  repository.commit(change);
  expect(await state()).toEqual([false, 1]);
  await update(repository.root);
  expect(await state()).toEqual([true, 0]);
  return readFileSync(join(repository.root, "docs/index.md"), "utf8");
}

describe.skipIf(!mkdocs)("MkDocs", () => {
  test("a renamed heading gets MkDocs's anchor, and one with an explicit id keeps its link", async () => {
    const guide = (first: string, second: string) =>
      `# Guide\n\n## ${first}\n\nPass it the folder that pages go into.\n\n## ${second} {#setup}\n\nRun it once.\n`;
    const files = {
      "mkdocs.yml": "site_name: Tool\nmarkdown_extensions: [attr_list]\nvalidation:\n  anchors: warn\n",
      "docs/index.md": "# Tool\n\nSee [the flag](guide.md#the-out-flag) and [this](guide.md#setup).\n",
      "docs/guide.md": guide("The `--out` flag", "Set up"),
    };
    const builds = (cwd: string) =>
      spawnSync("python3", ["-m", "mkdocs", "build", "--strict"], { cwd, env: { ...process.env, PYTHONPATH: mkdocs } })
        .status === 0;
    const index = await mended(files, { "docs/guide.md": guide("The `--output` flag", "Setting up") }, builds);
    expect(index).toMatch(/guide\.md#the-output-flag.*guide\.md#setup/);
  });
});

describe.skipIf(!vitepress)("VitePress", () => {
  test("a moved page keeps its link without an extension, and a public file its address", async () => {
    const page = "# Guide\n\nInstall it, then run it on a folder.\n";
    const files = {
      "docs/.vitepress/config.mjs": 'export default { title: "Tool" };\n',
      "docs/public/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>\n',
      "docs/index.md": "# Tool\n\n![Logo](/logo.svg)\n\nRead [the guide](/guide).\n",
      "docs/guide.md": page,
    };
    const builds = (cwd: string) => {
      if (!existsSync(join(cwd, "node_modules")))
        symlinkSync(join(vitepress, "node_modules"), join(cwd, "node_modules"));
      return spawnSync(process.execPath, ["node_modules/.bin/vitepress", "build", "docs"], { cwd }).status === 0;
    };
    const index = await mended(files, { "docs/guide.md": null, "docs/start/guide.md": page }, builds);
    expect(index).toMatch(/\(\/logo\.svg\)[\s\S]*\(\/start\/guide\)/);
  });
});
