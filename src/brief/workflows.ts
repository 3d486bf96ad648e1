import { memoized } from "../base/collections.ts";
import { list, type Table, table } from "../facts/manifests/data.ts";
import { Manifest } from "../facts/manifests/manifest.ts";
import type { Snapshot } from "../repo/snapshot.ts";

const WORKFLOW = /^\.github\/workflows\/[^/]*(ci|test|build|main|check|app|package)[^/]*\.ya?ml$/i;
const MAX_FILES = 8;

/** A step of a workflow that builds or tests the project from its root. */
export interface Step {
  file: string;
  run?: string;
  /** The inputs of the action that it uses. */
  inputs: Table;
}

async function stepsIn(snapshot: Snapshot, file: string): Promise<Step[]> {
  const { yamlData } = await import("../facts/manifests/yaml.ts");
  const data = yamlData(new Manifest(file, (await snapshot.read(file)) ?? "", snapshot));
  const isMoved = (holder: unknown): boolean => !!table(holder, "defaults", "run")["working-directory"];
  return Object.values(isMoved(data) ? {} : table(data.jobs))
    .flatMap((job) => (isMoved(job) ? [] : list(table(job).steps).map((step) => table(step))))
    .filter((step) => !step["working-directory"])
    .map((step) => ({ file, run: typeof step.run === "string" ? step.run : undefined, inputs: table(step.with) }));
}

const known = new WeakMap<Snapshot, Promise<Step[]>>();

export function workflowSteps(snapshot: Snapshot): Promise<Step[]> {
  return memoized(known, snapshot, async () => {
    const files = snapshot.files.filter((file) => WORKFLOW.test(file)).slice(0, MAX_FILES);
    return (await Promise.all(files.map((file) => stepsIn(snapshot, file)))).flat();
  });
}
