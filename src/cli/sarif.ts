import { shortHash } from "../base/hash.ts";
import { version } from "../base/package.ts";
import type { Finding, FindingKind, Location, Plan } from "../base/plan.ts";
import { encodePath } from "../markdown/render.ts";

const RULES: Record<FindingKind, string> = {
  symbol: "A function, type, parameter or command was renamed or removed",
  flag: "A command-line flag was renamed or removed",
  option: "A config key or an Action input was renamed or removed",
  env: "An environment variable was renamed or removed",
  path: "A file or folder was moved or deleted",
  script: "A script or target was renamed or removed",
  default: "A default value changed",
  version: "The oldest supported runtime version changed",
  link: "A link's anchor or file is gone",
  route: "An HTTP route that the project no longer serves",
  signature: "A call that its function no longer takes",
  snippet: "A copy that no longer matches its source",
  value: "A value that the code has changed",
  behaviour: "A statement about behaviour that the code has changed",
  wording: "The docs have a slip of spelling or grammar.",
  undocumented: "A list in the docs lacks a new flag, variable or input",
};

function locationOf({ file, line }: Location): object {
  return {
    physicalLocation: {
      artifactLocation: { uri: encodePath(file), uriBaseId: "%SRCROOT%" },
      region: { startLine: line },
    },
  };
}

function resultOf(finding: Finding, occurrence: number): object {
  const { file, kind, text, message, evidence } = finding;
  return {
    ruleId: kind,
    level: kind === "undocumented" ? "note" : "warning",
    // Brackets and braces mark links and placeholders in a SARIF message.
    message: { text: message.replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") },
    locations: [locationOf(finding)],
    // A place in an earlier commit is not in the tree that a viewer shows.
    relatedLocations: evidence && !evidence.commit ? [{ id: 1, ...locationOf(evidence) }] : [],
    partialFingerprints: { "docvouch/v1": `${shortHash([file, kind, text].join("\0"), 16)}:${occurrence}` },
  };
}

/** The findings as a SARIF 2.1.0 log. */
export function sarifOf({ findings, skips }: Pick<Plan, "findings" | "skips">): object {
  const seen = new Map<string, number>();
  const results = findings.map((finding) => {
    const key = `${finding.file}\0${finding.text}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return resultOf(finding, seen.get(key) ?? 1);
  });
  const rules = Object.entries(RULES).map(([id, text]) => ({ id, shortDescription: { text } }));
  const toolExecutionNotifications = skips.map(({ message }) => ({ level: "note", message: { text: message } }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "docvouch", version, rules } },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
        results,
      },
    ],
  };
}
