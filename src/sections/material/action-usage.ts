import { stringify } from "yaml";
import type { OptionFact, PackageFact } from "../../facts/types.ts";
import { blocks, code, fence, heading, inline, table } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Draft, SectionScope } from "../section.ts";
import { needsValue, sampleSteps } from "./action-step.ts";
import { defaultCell } from "./command-reference.ts";

/** A ref that exists: the release line's branch, the newest major version's tag, or the default branch. */
async function refOf({ material: { line, origin, snapshot } }: SectionScope): Promise<string | undefined> {
  if (line) return line.branch;
  const tags = await snapshot.git?.attempt([
    "for-each-ref",
    "--sort=-version:refname",
    "--format=%(refname:lstrip=2)",
    "refs/tags/v*",
  ]);
  return /^v\d+$/m.exec(tags ?? "")?.[0] ?? origin.defaultBranch;
}

function optionsOf({ facts }: SectionScope, action: PackageFact, source: OptionFact["source"]): OptionFact[] {
  return facts
    .of("option")
    .filter((option) => option.file === action.file && option.source === source && !option.deprecated)
    .filter(({ description = "" }) => !/^\W{0,3}(deprecated|internal use)\b/i.test(description));
}

export function actionTables(scope: SectionScope, action: PackageFact): Draft {
  const [inputs, outputs] = [optionsOf(scope, action, "action-input"), optionsOf(scope, action, "action-output")];
  const described = ({ name, description = "" }: OptionFact): string[] => [code(name), inline(description)];
  const inputRows = inputs.map((input) => [
    ...described(input),
    needsValue(input) ? "Yes" : "",
    defaultCell(input.name, input.default),
  ]);
  return {
    body: blocks(
      inputs.length > 0 &&
        blocks(heading(scope.depth + 1, "Inputs"), table(["Input", "Description", "Required", "Default"], inputRows)),
      outputs.length > 0 &&
        blocks(heading(scope.depth + 1, "Outputs"), table(["Output", "Description"], outputs.map(described))),
    ),
    sources: [action, ...inputs, ...outputs],
  };
}

export async function actionUsage(scope: SectionScope, action: PackageFact): Promise<Draft> {
  const ref = await refOf(scope);
  const path = folderOf(action.file);
  const repository = scope.url && new URL(scope.url).pathname.slice(1);
  const uses = repository && ref ? `${[repository, path].filter(Boolean).join("/")}@${ref}` : `./${path}`;
  const steps = await sampleSteps(scope, { uses, folder: path, inputs: optionsOf(scope, action, "action-input") });
  const { body, sources } = actionTables(scope, action);
  return {
    body: blocks(fence("yaml", stringify({ steps }, { lineWidth: 0 }).trimEnd()), body),
    sources,
    // A shallow clone has no tags, so the major version stands for the ref.
    standIns: {
      [`uses: ${uses}`]: `${path} ${scope.material.line?.branch} ${scope.workspace?.version?.split(".")[0]}`,
    },
  };
}
