import { realpath } from "node:fs/promises";
import { UserError } from "../base/errors.ts";
import { packageRoot, version } from "../base/package.ts";
import type { FileChange } from "../base/plan.ts";
import { CONFIG_FILE, findConfig } from "../config/load.ts";
import { SECTION_IDS } from "../config/writing.ts";
import { Git } from "../repo/git.ts";
import { readOrigin } from "../repo/origin.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { PLACEHOLDER_OWNER, WORKFLOW_FILE, workflowText } from "./github/workflow.ts";

const UNKNOWN_HOME = `${PLACEHOLDER_OWNER}/docvouch@v${version.split(".")[0]}`;

const STARTER_CONFIG = `# Settings for docvouch. All are optional: docs/configuration.md in docvouch describes them.

# Sections to write and keep in the README. The built-in ones are:
# ${SECTION_IDS.join(", ")}.
# sections:
#   - usage
#   - heading: Caching
#     prompt: Explain what is cached, and for how long.

# Paths that are neither read nor checked.
# ignore:
#   - docs/archive
`;

export interface InitRequest {
  snapshot: Snapshot;
  /** Where the Action lives, as `owner/repository@ref`. */
  action?: string;
  forApp?: boolean;
}

export interface InitPlan {
  files: FileChange[];
  notices: string[];
}

/** The GitHub repository and branch that this copy of docvouch was cloned from. */
async function ownHome(): Promise<string | undefined> {
  const git = new Git(packageRoot);
  // In node_modules, git would answer for the user's own repository.
  if ((await git.attempt(["rev-parse", "--show-toplevel"])) !== (await realpath(packageRoot))) return undefined;
  const { url, defaultBranch } = await readOrigin(git);
  const repository = /^https:\/\/github\.com\/(.+)/.exec(url ?? "")?.[1];
  return repository && defaultBranch && `${repository}@${defaultBranch}`;
}

/** Plans the workflow and the config. A file that exists is the user's, and stays. */
export async function planInit({ snapshot, action, forApp }: InitRequest): Promise<InitPlan> {
  if (action !== undefined && !/^[\w.-]+\/[\w./-]+@[\w./-]+$/.test(action)) {
    throw new UserError(`"${action}" does not name an Action.`, "Write it as owner/repository@ref.");
  }
  const uses = action ?? (await ownHome()) ?? UNKNOWN_HOME;
  const wanted = [
    { file: WORKFLOW_FILE, text: workflowText({ uses, forApp }) },
    {
      file: findConfig(snapshot) ?? CONFIG_FILE,
      text: STARTER_CONFIG + (forApp ? "\nrunner-workflow: docvouch.yml\n" : ""),
    },
  ];
  const notices = wanted
    .filter(({ file }) => snapshot.has(file))
    .map(({ file }) => `${file} exists, so it stays as it is.`);
  if (!snapshot.has(WORKFLOW_FILE)) {
    notices.push(
      'On GitHub, under Settings > Actions > General, turn on "Allow GitHub Actions to create and approve pull requests".',
    );
  }
  // Last, where it is seen, and again on every run until it is gone.
  if (((await snapshot.read(WORKFLOW_FILE)) ?? uses).includes(`${PLACEHOLDER_OWNER}/`)) {
    notices.push(
      `The workflow cannot run yet. In ${WORKFLOW_FILE}, replace ${UNKNOWN_HOME} with your copy of docvouch on GitHub.`,
    );
  }
  const files = wanted
    .filter(({ file }) => !snapshot.has(file))
    .map(({ file, text }) => ({ file, after: Buffer.from(text) }));
  return { files, notices };
}
