import { type GitHubContext, type Job, type Outcome, skipped } from "./job.ts";

/** Every job converges: after a failure at any point, running it again duplicates nothing and loses nothing. */
export async function runJob(job: Job, _context: GitHubContext): Promise<Outcome> {
  return skipped(`The ${job.kind} job is not built yet.`);
}
