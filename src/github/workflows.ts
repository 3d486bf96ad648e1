import { posix } from "node:path";
import type { GitHub } from "./gateway.ts";

const WORKFLOW = "/repos/{owner}/{repo}/actions/workflows/{workflow_id}";

/** Starts a workflow on a branch, unless it was already started for that commit. */
export async function dispatchOnce(github: GitHub, file: string, at: { branch: string; tip: string }): Promise<void> {
  const workflow = { workflow_id: posix.basename(file) };
  const query = { ...workflow, head_sha: at.tip, event: "workflow_dispatch", per_page: 1 };
  const { total_count: runs } = await github.request<{ total_count: number }>(`GET ${WORKFLOW}/runs`, query);
  if (runs === 0) await github.request(`POST ${WORKFLOW}/dispatches`, { ...workflow, ref: at.branch });
}
