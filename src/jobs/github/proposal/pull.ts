import { UserError } from "../../../base/errors.ts";
import { shortHash } from "../../../base/hash.ts";
import type { Skip } from "../../../base/plan.ts";
import type { Config } from "../../../config/schema.ts";
import { isLasting, isRefusal, RefusedError, TransientError } from "../../../github/errors.ts";
import { addLabels, createPull, type Pull, requestReviews, updatePull } from "../../../github/pulls.ts";
import { dispatchOnce } from "../../../github/workflows.ts";
import { encodePath } from "../../../markdown/render.ts";
import type { Workspace } from "../workspace.ts";
import type { BotBranch } from "./bot-branch.ts";
import { isDeclined, isOwnPull, type Memory, memoryOf, withMemory } from "./memory.ts";

interface Description {
  open?: Pull;
  branch: string;
  base: string;
  title: string;
  body: string;
  memory: Memory;
}

/** Links to an older commit still show the same lines, so a new commit alone is no reason to edit. */
export function withoutCommits(body: string | null): string | undefined {
  return body?.replace(/\/blob\/[0-9a-f]{40}\//g, "/").replaceAll("\r", "");
}

export async function describePull(
  workspace: Workspace,
  description: Description,
): Promise<{ pull: Pull; edited: boolean }> {
  const { open, memory } = description;
  const body = withMemory(memory, description.body);
  if (!open) return { pull: await openPull(workspace, { ...description, body }), edited: true };
  if (!isOwnPull(open) || withoutCommits(open.body) === withoutCommits(body)) return { pull: open, edited: false };
  const title = memoryOf(open)?.title === shortHash(open.title) ? description.title : open.title;
  return { pull: await updatePull(workspace.github, open, { title, body }), edited: true };
}

async function openPull({ github }: Workspace, { branch, base, title, body }: Description): Promise<Pull> {
  try {
    return await createPull(github, { head: branch, base, title, body });
  } catch (error) {
    if (isRefusal(error, 422) && /already exists|No commits between/.test(error.reason)) {
      throw new TransientError(`Another run got to ${branch} first.`);
    }
    if (!(error instanceof RefusedError) || !/not permitted to create or approve/.test(error.reason)) throw error;
    throw new UserError(
      `The docs are on ${branch}, but this repository does not let Actions open pull requests.`,
      'Turn on Settings → Actions → General → "Allow GitHub Actions to create and approve pull requests" ' +
        "(an organization has the same setting), give the Action an App's token, or open it yourself: " +
        `${github.url}/compare/${encodePath(base)}...${encodePath(branch)}`,
    );
  }
}

/** Only for a new pull request, so that what a person takes off stays off. Gives what GitHub refused. */
export async function labelAndAssign({ github }: Workspace, config: Config, pull: Pull): Promise<Skip[]> {
  const skips: Skip[] = [];
  for (const [key, add] of [
    ["labels", addLabels],
    ["reviewers", requestReviews],
  ] as const) {
    if (config[key].length === 0) continue;
    await add(github, pull, config[key]).catch((error) => {
      if (!(error instanceof RefusedError)) throw error;
      skips.push({
        subject: key,
        reason: "invalid",
        message: `Could not add the ${key} (${error.reason}). Check "${key}" in the settings.`,
      });
    });
  }
  return skips;
}

/** Lets the changes of a declined pull request be proposed again. */
export async function forgetDecline({ github }: Workspace, pull: Pull | undefined): Promise<void> {
  if (!pull || !isDeclined(pull)) return;
  await updatePull(github, pull, { body: withMemory({ edits: [] }, pull.body?.replace(/^.*\r?\n/, "") ?? "") });
}

/** Closes the pull request in a way that does not count as declining it, and deletes a branch that is all ours. */
export async function withdraw(
  { github, remote, reporter }: Workspace,
  { branch, open, existing, reason }: { branch: string; open?: Pull; existing?: BotBranch; reason: string },
): Promise<void> {
  const body = withMemory({ edits: [] }, `docvouch closed this, as ${reason}.`);
  if (open) await updatePull(github, open, { state: "closed", body });
  if (!existing || existing.hasHumanCommits) return;
  await remote.push({ branch, from: existing.tip }).catch((error) => {
    if (!isLasting(error)) throw error;
    reporter.notice(`${branch} was not deleted. ${error.message}`);
  });
}

/** What the default token pushes starts no CI by itself. Gives the workflows that could not be started. */
export async function startWorkflows(
  { github }: Workspace,
  config: Config,
  at: { branch: string; tip: string },
): Promise<Skip[]> {
  const skips: Skip[] = [];
  for (const file of config["dispatch-workflows"]) {
    await dispatchOnce(github, file, at).catch((error) => {
      if (!(error instanceof RefusedError)) throw error;
      const remedy =
        "It must be on the default branch with a `workflow_dispatch` trigger, and the token needs `actions: write`.";
      skips.push({ subject: file, reason: "invalid", message: `Could not start ${file} (${error.reason}). ${remedy}` });
    });
  }
  return skips;
}
