import { shellWord } from "../../base/text.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Checkout } from "../setup.ts";

/** No package manager has a command of its own with one of these names. */
const USUAL_SCRIPT = /^(test|start|dev|build|lint)$/;

export function managerOf(project: Checkout): string {
  const { all, folder } = project;
  const locked = new Set(
    all.of("package-manager").flatMap(({ name, file }) => (folderOf(file) === folder ? name : [])),
  );
  // With no lock file or with several, its scripts may still call one another through some manager.
  const callers =
    locked.size > 1
      ? all.of("script").filter(({ file }) => folderOf(file) === folder)
      : [project.script(/^test$/, "npm")];
  const called = callers.map((script) => /(?:^|&& )(pnpm|yarn|bun) /.exec(script?.command ?? "")?.[1]).find(Boolean);
  return called && locked.has(called) ? called : (project.manager("npm", "pnpm", "yarn", "bun") ?? called ?? "npm");
}

export function run(project: Checkout, script: string): string {
  const manager = managerOf(project);
  const isShort = { npm: /^(test|start)$/, yarn: USUAL_SCRIPT, pnpm: USUAL_SCRIPT }[manager]?.test(script);
  return isShort ? `${manager} ${script}` : `${manager} run ${shellWord(script)}`;
}
