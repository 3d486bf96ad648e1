import { shellWord } from "../../base/text.ts";
import type { Checkout } from "../setup.ts";

/** No package manager has a command of its own with one of these names. */
const USUAL_SCRIPT = /^(test|start|dev|build|lint)$/;

export function managerOf(project: Checkout): string {
  // With no lock file, its scripts may still call one another through some manager.
  const called = /(?:^|&& )(pnpm|yarn|bun) /.exec(project.script(/^test$/, "npm")?.command ?? "")?.[1];
  return project.manager("npm", "pnpm", "yarn", "bun") ?? called ?? "npm";
}

export function run(project: Checkout, script: string): string {
  const manager = managerOf(project);
  const isShort = { npm: /^(test|start)$/, yarn: USUAL_SCRIPT, pnpm: USUAL_SCRIPT }[manager]?.test(script);
  return isShort ? `${manager} ${script}` : `${manager} run ${shellWord(script)}`;
}
