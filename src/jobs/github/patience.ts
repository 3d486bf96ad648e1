import { setTimeout as sleep } from "node:timers/promises";
import { RateLimitError, TransientError } from "../../github/errors.ts";
import type { GitHubContext, Job, Outcome } from "./job.ts";
import { runJob } from "./run.ts";

const PAUSES_IN_SECONDS = [1, 5, 20];
const LONGEST_WAIT_IN_SECONDS = 300;

/** Runs a job again after a passing failure, for the doors that have no queue to do so. */
export async function runJobPatiently(job: Job, context: GitHubContext): Promise<Outcome> {
  for (const pause of PAUSES_IN_SECONDS) {
    try {
      return await runJob(job, context);
    } catch (error) {
      const seconds = error instanceof RateLimitError ? error.retryAfterSeconds : pause;
      if (!(error instanceof TransientError) || seconds > LONGEST_WAIT_IN_SECONDS) throw error;
      context.reporter.notice(`${error.problem} Trying again in ${seconds} s.`);
      await sleep(seconds * 1000);
    }
  }
  return runJob(job, context);
}
