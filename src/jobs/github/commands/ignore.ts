import { isSeq, parseDocument, stringify } from "yaml";
import { UserError } from "../../../base/errors.ts";
import type { Edit } from "../../../base/plan.ts";
import { CONFIG_FILE, findConfig, loadConfig } from "../../../config/load.ts";
import { Docs } from "../../../markdown/docs.ts";
import { code, inline } from "../../../markdown/render.ts";
import { assemblePlan } from "../../assemble.ts";
import { silenceBranch } from "../branches.ts";
import { keepProposal, type Proposal } from "../proposal/keep.ts";
import { openBranch, type Workspace } from "../workspace.ts";

const MAX_NAME_LENGTH = 200;

/** The settings with more names under `silence`, and their comments kept. */
function withSilenced(text: string, known: readonly string[], names: readonly string[]): string {
  const document = parseDocument(text, { merge: true });
  const list = document.get("silence", true);
  if (!list && !/^\s*\{/.test(text)) {
    return `${text}${text === "" || text.endsWith("\n") ? "" : "\n"}${stringify({ silence: [...known, ...names] })}`;
  }
  if (isSeq(list)) for (const name of names) list.add(name);
  else document.set("silence", [...known, ...names]);
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** Proposes the name for `silence` on a branch. Gives the reply. */
export async function ignoreName(workspace: Workspace, branch: string, argument: string): Promise<string> {
  const name = (argument.split("\n", 1)[0] ?? "").trim().replace(/^`(.+)`$/, "$1");
  if (name.length > MAX_NAME_LENGTH) throw new UserError("That name is too long.", "Give its start, followed by `*`.");
  const base = await openBranch(workspace, branch);
  if (!base) throw new UserError(`There is no branch ${branch}.`, "Give this command on an issue.");
  const { snapshot, config } = base;
  if (config.silence.includes(name)) return `${code(name)} is already silenced on ${code(branch)}.`;
  const file = findConfig(snapshot) ?? CONFIG_FILE;
  const before = (await snapshot.read(file)) ?? "";
  const draft: Proposal["draft"] = async ({ proposed, memory }) => {
    const waiting = memory && proposed ? (await loadConfig(proposed)).silence : [];
    const names = [...new Set([...waiting, name])].filter((each) => !config.silence.includes(each));
    const summary = `Stops reporting ${names.map(code).join(", ")}.`;
    const edit: Edit = {
      file,
      start: 0,
      end: before.length,
      text: withSilenced(before, config.silence, names),
      summary,
      author: "facts",
      evidence: [],
    };
    const plan = await assemblePlan({ snapshot, docs: new Docs(snapshot) }, { findings: [], edits: [edit], skips: [] });
    return {
      plan,
      title: "docs: silence findings of docvouch",
      introduction: "This was asked for with `/docvouch ignore`.",
      insisted: true,
    };
  };
  const { pullRequest, message } = await keepProposal(workspace, { base, branch: silenceBranch(branch), draft });
  return pullRequest
    ? `Merge #${pullRequest.number} to silence ${code(name)}. It adds the name to ${code(file)}.`
    : inline(message);
}
