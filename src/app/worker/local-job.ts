import { UserError } from "../../base/errors.ts";
import type { Job } from "../../jobs/github/job.ts";
import { megabytes, type Settings } from "../settings.ts";
import { type Folders, sizeOf } from "./folders.ts";
import type { JobProcess } from "./job-process.ts";
import type { Answer } from "./messages.ts";
import type { Visit } from "./visit.ts";

/** The rest of a job's time is for checking and publishing what was written. */
const PROSE_SHARE = 0.75;
const MEASURE_MILLISECONDS = 5000;
/** GitHub counts a repository packed, and without what a pull request from a fork brings. */
const CLONE_ALLOWANCE = 2;

export interface Machine {
  folders: Folders;
  jobProcess: JobProcess;
}

export function tooLarge(bytes: number, { maxRepositoryBytes }: Settings): UserError {
  return new UserError(
    `The repository takes ${megabytes(bytes)}, and this server's limit is ${megabytes(maxRepositoryBytes)}.`,
    "Its operator can raise DOCVOUCH_MAX_REPOSITORY_MB.",
  );
}

export async function runLocally(job: Job, visit: Visit, { folders, jobProcess }: Machine): Promise<Answer> {
  const { repository, login, settings, log } = visit;
  const github = { repository: repository.name, apiUrl: settings.apiUrl, serverUrl: settings.serverUrl, login };
  const proseSeconds = Math.ceil(settings.jobSeconds * PROSE_SHARE);
  const overgrown = new AbortController();
  const signal = AbortSignal.any([visit.signal, overgrown.signal]);
  const token = (fresh: boolean): Promise<string> => visit.github.token(fresh);
  try {
    return await folders.use(repository, (place) => {
      const watch = setInterval(async () => {
        const bytes = await sizeOf(place.cloneFolder);
        if (bytes > settings.maxRepositoryBytes * CLONE_ALLOWANCE) overgrown.abort(tooLarge(bytes, settings));
      }, MEASURE_MILLISECONDS);
      const answer = jobProcess.run({ job, github, proseSeconds, ...place }, { signal, log, token });
      return answer.finally(() => clearInterval(watch));
    });
  } finally {
    if (overgrown.signal.aborted) await folders.discard(repository);
  }
}
