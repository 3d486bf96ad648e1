import { found, invalid, Reply } from "../github/http.ts";
import { HostedRepository } from "../github/repository.ts";

const REPO = "/repos/{owner}/{repo}";

function apply(run, { output, ...fields }) {
  const { annotations = [], ...text } = output ?? {};
  if (annotations.length > 50) throw invalid("No more than 50 annotations are allowed");
  if ([...(text.title ?? "")].length > 255 || Buffer.byteLength(text.summary ?? "") > 65_535)
    throw invalid("Output is too long");
  if (fields.status === "completed" && !fields.conclusion) throw invalid("A completed run needs a conclusion");
  // An update adds to the annotations.
  run.annotations.push(...annotations);
  Object.assign(run.output, text, { annotations_count: run.annotations.length });
  return Object.assign(run, fields, fields.conclusion && { status: "completed" });
}

function create({ repository, body }) {
  if (!/^[0-9a-f]{40}$/.test(body.head_sha)) throw invalid(`No commit found for SHA: ${body.head_sha}`);
  const blank = { id: HostedRepository.nextId(), status: "queued", conclusion: null, output: {}, annotations: [] };
  const run = apply(blank, body);
  repository.checkRuns.push(run);
  return new Reply(201, run);
}

function listLatest({ repository, params, query }) {
  const runs = repository.checkRuns.filter((run) => run.head_sha === params.ref && run.name === query.check_name);
  return { total_count: Math.min(runs.length, 1), check_runs: runs.slice(-1) };
}

export const checkRoutes = {
  [`POST ${REPO}/check-runs`]: create,
  [`PATCH ${REPO}/check-runs/{check_run_id}`]: ({ repository, params, body }) =>
    apply(found(repository.checkRuns.find(({ id }) => id === Number(params.check_run_id))), body),
  [`GET ${REPO}/commits/{ref}/check-runs`]: listLatest,
};
