import * as core from "@actions/core";
import { UserError } from "../base/errors.ts";
import { type Decision, jobForEvent } from "../jobs/github/events.ts";
import { readEvent } from "./event.ts";

export interface Inputs {
  token: string;
  model: string;
  adapter: string;
  failOnFindings: boolean;
  /** A person started the run, not an event or the App. */
  isManual: boolean;
  decision: Decision;
}

/** Events about a pull request or a comment keep their own job, so one workflow can serve them and name a branch. */
const ABOUT_NO_BRANCH = ["pull_request", "issue_comment"];

export function readInputs(): Inputs {
  const token = core.getInput("token");
  if (!token)
    throw new UserError(
      "The token input is empty.",
      "Remove it to use the workflow's own, or check the secret's name.",
    );
  core.setSecret(token);
  const fail = core.getInput("fail_on_findings").toLowerCase() || "false";
  if (fail !== "true" && fail !== "false")
    throw new UserError(`fail-on-findings is "${fail}".`, "Set it to true or false.");
  const [model, adapter] = [core.getInput("model"), core.getInput("adapter")];
  const { name, payload } = readEvent();
  const isManual = name === "workflow_dispatch" && !payload.inputs?.correlation;
  return {
    token,
    model,
    adapter,
    isManual,
    failOnFindings: fail === "true",
    decision: decide(core.getInput("branch")),
  };
}

function decide(branch: string): Decision {
  const { name, payload } = readEvent();
  if (branch && !ABOUT_NO_BRANCH.includes(name)) return jobForEvent("workflow_dispatch", { inputs: { branch } });
  return jobForEvent(name, payload);
}
