import * as z from "zod";
import { uniqueBy } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import { answerQuestion } from "../jobs/ask.ts";
import type { JobContext } from "../jobs/context.ts";
import { checkDocs } from "../jobs/drift.ts";
import { linesNaming, namedFacts, nameOf, namesIn } from "../jobs/mentions.ts";
import type { Project } from "../jobs/project.ts";
import { openCommit } from "../repo/open.ts";

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
  description: string;
  input: Input;
  output: z.ZodObject;
  run(input: z.output<Input>, project: Project, context: JobContext): Promise<Record<string, unknown>>;
}

const MAX_ITEMS = 50;
const MAX_TEXT_LENGTH = 1000;
const MAX_LIST_LENGTH = 20_000;

const name = z.string().min(1).max(300);
const place = z.looseObject({ file: z.string(), line: z.number() });
const finding = place.extend({
  kind: z.string(),
  text: z.string(),
  message: z.string(),
  replacement: z.string().optional(),
});
const omitted = z.number().describe("How many more there are than the reply holds.");

function tool<Input extends z.ZodObject>(definition: Tool<Input>): Tool {
  return definition;
}

/** The first items that fit a reply, each with its long texts cut. */
function bounded(items: readonly object[]): object[] {
  const cut = (_: string, value: unknown): unknown =>
    typeof value === "string" && value.length > MAX_TEXT_LENGTH ? `${value.slice(0, MAX_TEXT_LENGTH)}…` : value;
  let room = MAX_LIST_LENGTH;
  return items.slice(0, MAX_ITEMS).flatMap((item) => {
    const json = JSON.stringify(item, cut);
    room -= json.length;
    return room < 0 ? [] : [JSON.parse(json)];
  });
}

export const TOOLS: Record<string, Tool> = {
  check_changes: tool({
    description:
      "Lists the doc lines that the current changes make false. Call it after editing code, and before committing.",
    input: z.strictObject({
      base: name.default("HEAD").describe("The commit or branch to compare the work tree with."),
    }),
    output: z.object({
      findings: z.array(finding),
      hints: z.array(finding).describe("Likely stale, but not proved."),
      docsChecked: z.number(),
      notChecked: z.array(z.object({ message: z.string() })),
      omitted,
    }),
    async run({ base }, project, context) {
      const { git } = project.snapshot;
      if (!git)
        throw new UserError(
          "This folder is not a git repository, so it has no changes to check.",
          "Commit the project first.",
        );
      const report = await checkDocs(project, await openCommit(git, base), context);
      const [findings, hints] = [bounded(report.findings), bounded(report.hints)];
      const notChecked = bounded(report.skips.map(({ message }) => ({ message })));
      return {
        findings,
        hints,
        docsChecked: report.coverage.checked.length,
        notChecked,
        omitted: report.findings.length + report.hints.length - findings.length - hints.length,
      };
    },
  }),
  docs_for: tool({
    description:
      "Lists the doc lines that a source file or a name bears on. Call it before renaming or removing something.",
    input: z.strictObject({
      file: name.optional().describe("A path from the repository's root."),
      symbol: name.optional().describe("The name of a function, type, flag, variable, key or route."),
    }),
    output: z.object({ lines: z.array(place.extend({ name: z.string(), text: z.string() })), omitted }),
    async run({ file, symbol }, project) {
      const path = file?.replace(/^\.\//, "");
      if (!path && !symbol) throw new UserError("Neither file nor symbol was given.", "Give one of them.");
      if (path && !project.snapshot.entries.has(path))
        throw new UserError(`${path} is not a file of this repository.`, "Give a path from its root.");
      const named = await linesNaming(project, symbol ? [symbol] : namesIn(await project.facts(), path ?? ""));
      const all = uniqueBy([...named.values()].flat(), (each) => `${each.file}:${each.line}`);
      const lines = bounded(all);
      return { lines, omitted: all.length - lines.length };
    },
  }),
  look_up: tool({
    description: "Gives what the code declares under a name: its signature, default, help text and place.",
    input: z.strictObject({ name: name.describe("Such as parse, Client.send, --output, DATABASE_URL or /users.") }),
    output: z.object({ facts: z.array(place.extend({ kind: z.string() })), omitted }),
    async run(input, project) {
      const all = namedFacts(await project.facts()).filter((fact) =>
        [
          nameOf(fact),
          ...("aliases" in fact ? fact.aliases : []),
          "parent" in fact && `${fact.parent}.${fact.name}`,
        ].includes(input.name),
      );
      const facts = bounded(all);
      return { facts, omitted: all.length - facts.length };
    },
  }),
  ask: tool({
    description:
      "Answers a question from the code and the docs, with its sources. Without a model, it gives the sources alone.",
    input: z.strictObject({ question: z.string().min(1).max(1000) }),
    output: z.object({ answer: z.string(), sources: z.array(place) }),
    async run({ question }, project, context) {
      await context.writer.startJob(new AbortController().signal);
      const { answer, sources } = await answerQuestion({ project, question }, context);
      return { answer, sources: bounded(sources) };
    },
  }),
};
