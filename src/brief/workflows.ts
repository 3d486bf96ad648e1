import { memoized } from "../base/collections.ts";
import { list, type Table, table, text } from "../facts/manifests/data.ts";
import { Manifest } from "../facts/manifests/manifest.ts";
import type { Snapshot } from "../repo/snapshot.ts";

const WORKFLOW = /^\.github\/workflows\/[^/]+\.ya?ml$/;
const BUILDS = /(ci|test|build|main|check|app|package)[^/]*$/i;
const MAX_FILES = 24;

/** A step of a workflow that runs in the repository's root. */
export interface Step {
  file: string;
  run?: string;
  /** The action that it uses, without its version. */
  uses?: string;
  /** The inputs of that action. */
  inputs: Table;
  /** The variables that its workflow and its job set. */
  env: Table;
  /** Its workflow runs for a tag or a release. */
  isForReleases: boolean;
}

async function stepsIn(snapshot: Snapshot, file: string): Promise<Step[]> {
  const { yamlData } = await import("../facts/manifests/yaml.ts");
  const data = yamlData(new Manifest(file, (await snapshot.read(file)) ?? "", snapshot));
  const isMoved = (holder: unknown): boolean => !!table(holder, "defaults", "run")["working-directory"];
  const isForReleases = !!table(data.on, "push").tags || "release" in table(data.on);
  return Object.values(isMoved(data) ? {} : table(data.jobs)).flatMap((job) =>
    (isMoved(job) ? [] : list(table(job).steps).map((step) => table(step)))
      .filter((step) => !step["working-directory"] && !(step.if && step.run))
      .map((step) => ({
        file,
        run: typeof step.run === "string" ? step.run : undefined,
        uses: text(step.uses)?.split("@")[0],
        inputs: table(step.with),
        env: { ...table(data.env), ...table(job, "env") },
        isForReleases,
      })),
  );
}

const known = new WeakMap<Snapshot, Promise<Step[]>>();

export function workflowSteps(snapshot: Snapshot): Promise<Step[]> {
  return memoized(known, snapshot, async () => {
    const files = snapshot.files.filter((file) => WORKFLOW.test(file)).slice(0, MAX_FILES);
    return (await Promise.all(files.map((file) => stepsIn(snapshot, file)))).flat();
  });
}

/** The steps of the workflows that build or test the project. */
export async function buildSteps(snapshot: Snapshot): Promise<Step[]> {
  return (await workflowSteps(snapshot)).filter(({ file }) => BUILDS.test(file));
}

/** Whether a workflow attaches built files to the project's releases. */
export async function releasesBuilds(snapshot: Snapshot): Promise<boolean> {
  return (await workflowSteps(snapshot)).some(
    ({ uses = "", run = "", inputs }) =>
      (/release/.test(uses) && !!(inputs.files || inputs.artifacts || inputs.asset_path || inputs.file)) ||
      (/tauri-action|electron-builder/.test(uses) && !!(inputs.tagName || inputs.release)) ||
      /\bgh release upload\b|--publish[ =]always/.test(run),
  );
}
