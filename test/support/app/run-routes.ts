import { found, Reply } from "../github/http.ts";

const ACTIONS = "/repos/{owner}/{repo}/actions";

/** A dispatch, as the run that it started. It stays queued until a test gives it a `status`. */
export function runJson({ id, inputs, status = "queued", conclusion = null }) {
  return { id, event: "workflow_dispatch", display_title: `docvouch ${inputs?.correlation}`, status, conclusion };
}

const dispatchOf = ({ repository, params }) =>
  found(repository.dispatches.find(({ id }) => id === Number(params.run_id)));

function cancel(call) {
  const dispatch = dispatchOf(call);
  if (dispatch.status === "completed") throw new Reply(409, "Cannot cancel a workflow run that is completed.");
  Object.assign(dispatch, { status: "completed", conclusion: "cancelled" });
  return new Reply(202, {});
}

export const runRoutes = {
  [`GET ${ACTIONS}/runs/{run_id}`]: (call) => runJson(dispatchOf(call)),
  [`POST ${ACTIONS}/runs/{run_id}/cancel`]: cancel,
  [`GET ${ACTIONS}/workflows/{workflow_id}/runs`]: ({ repository, params }) => {
    const runs = repository.dispatches.filter(({ workflow }) => workflow === params.workflow_id);
    return { total_count: runs.length, workflow_runs: runs.map(runJson).reverse() };
  },
};
