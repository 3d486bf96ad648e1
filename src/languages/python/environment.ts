import type { Checkout } from "../setup.ts";

export const MANAGERS: Record<string, { title: string; sync: string }> = {
  uv: { title: "uv", sync: "uv sync" },
  poetry: { title: "Poetry", sync: "poetry install" },
  pdm: { title: "PDM", sync: "pdm install" },
  pipenv: { title: "Pipenv", sync: "pipenv install" },
};

export function managerOf(project: Checkout): string | undefined {
  return project.manager(...Object.keys(MANAGERS));
}

/** A command, in the project's environment. */
export function within(project: Checkout, command: string): string {
  const manager = managerOf(project);
  return manager ? `${manager} run ${command}` : command;
}
