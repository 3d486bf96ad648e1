import type { Command } from "commander";
import { UserError } from "../../base/errors.ts";
import type { Reporter } from "../../base/reporter.ts";
import { Lines, oneLine } from "../../base/text.ts";
import type { IssueText } from "../../jobs/ask.ts";
import type { ModelSettings } from "../../model/open-writer.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { redactKeepingLines } from "../../search/chunks.ts";
import { adapterOption, modelOption } from "../options.ts";
import { print, printable, printJson, styled } from "../terminal.ts";

const PREVIEW_LENGTH = 100;

interface AskOptions extends ModelSettings {
  json?: boolean;
  refine?: boolean;
}

export function addAsk(program: Command): void {
  program
    .command("ask")
    .description("Answer a question about the repository in this folder, with sources.")
    .argument("<question...>", "the question, in plain words")
    .option("--json", "print the answer and its sources as JSON")
    .option("--refine", "where the search finds little, let the model search further")
    .addOption(modelOption())
    .addOption(adapterOption())
    .action(ask);
}

async function ask(words: string[], options: AskOptions): Promise<void> {
  const { withWorkTree } = await import("../session.ts");
  const { openProject } = await import("../../jobs/project.ts");
  const { answerQuestion } = await import("../../jobs/ask.ts");
  await withWorkTree(".", options, async (snapshot, context) => {
    const project = await openProject(snapshot, context);
    const issues = await issuesOf(snapshot, context.reporter);
    const question = { project, question: words.join(" "), issues, refine: options.refine };
    const result = await answerQuestion(question, context);
    if (options.json) return printJson(result);
    print(printable(result.answer) + (result.sources.length > 0 ? "\n" : ""));
    for (const { file, line } of result.sources) {
      const title = issues.find(({ url }) => url === file)?.title;
      const preview = title ?? new Lines(redactKeepingLines((await snapshot.read(file)) ?? "")).text(line);
      print(styled("bold", printable(title === undefined ? `${file}:${line}` : file)));
      print(styled("dim", printable(`  ${oneLine(preview)}`).slice(0, PREVIEW_LENGTH)));
    }
  });
}

/** The code and the docs can still answer, so a GitHub that refuses costs only a notice. */
async function issuesOf({ git }: Snapshot, reporter: Reporter): Promise<IssueText[]> {
  if (!process.env.GITHUB_TOKEN?.trim()) return [];
  const { gitHubFromEnvironment } = await import("../../github/environment.ts");
  const { recentIssues } = await import("../../github/issues.ts");
  try {
    return await recentIssues(await gitHubFromEnvironment(git));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    reporter.notice(`The repository's issues were not searched. ${error.message}`);
    return [];
  }
}
