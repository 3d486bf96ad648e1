import { parse } from "yaml";
import { messageOf } from "../base/errors.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { PLACEHOLDER_OWNER, WORKFLOW_FILE } from "./github/workflow.ts";

interface Settings {
  permissions?: string | Record<string, string>;
}

interface WorkflowJob extends Settings {
  "timeout-minutes"?: unknown;
  steps?: ({ uses?: unknown; with?: { token?: unknown } } | null)[];
}

interface Verdict {
  ready: boolean;
  fails?: boolean;
  message: string;
}

function judge(file: string, workflow: Settings & { jobs?: Record<string, WorkflowJob | null> }): Verdict | undefined {
  for (const job of Object.values(workflow.jobs ?? {})) {
    const step = job?.steps?.find((each) => /docvouch[^/]*@/i.test(String(each?.uses)));
    if (!job || !step) continue;
    if (String(step.uses).startsWith(`${PLACEHOLDER_OWNER}/`)) {
      return {
        ready: false,
        fails: true,
        message: `${file} cannot run: replace ${step.uses} with your copy of docvouch on GitHub.`,
      };
    }
    const granted = job.permissions ?? workflow.permissions;
    const lacking = ["contents", "pull-requests"].filter(
      (scope) => granted !== "write-all" && Object(granted)[scope] !== "write",
    );
    if (lacking.length > 0 && !step.with?.token) {
      return {
        ready: false,
        message: `${file} does not grant ${lacking.map((scope) => `\`${scope}: write\``).join(" and ")}. Add that under \`permissions\`.`,
      };
    }
    if (job["timeout-minutes"] === undefined)
      return { ready: false, message: `${file} has no time limit. Add \`timeout-minutes: 45\` to its job.` };
    return { ready: true, message: `${file} runs ${step.uses}.` };
  }
  return undefined;
}

/** Whether the workflow that uses the Action can do its work. */
export async function checkWorkflow(snapshot: Snapshot): Promise<Verdict> {
  for (const file of [...snapshot.entries.keys()].filter((path) => /^\.github\/workflows\/[^/]+\.ya?ml$/.test(path))) {
    try {
      const verdict = judge(file, parse((await snapshot.read(file)) ?? "") ?? {});
      if (verdict) return verdict;
    } catch (error) {
      if (file === WORKFLOW_FILE)
        return {
          ready: false,
          fails: true,
          message: `${file} is not a valid workflow (${messageOf(error).split("\n")[0]}). Correct it, or delete it and run \`docvouch init\`.`,
        };
    }
  }
  return { ready: true, message: "None uses the Action. `docvouch init` writes one, and the App needs none." };
}
