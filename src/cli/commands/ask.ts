import type { Command } from "commander";
import type { Location } from "../../base/plan.ts";
import { Lines, oneLine } from "../../base/text.ts";
import type { ModelSettings } from "../../model/open-writer.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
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
    const result = await answerQuestion({ project, question: words.join(" "), refine: options.refine }, context);
    if (options.json) return printJson(result);
    print(printable(result.answer) + (result.sources.length > 0 ? "\n" : ""));
    for (const source of result.sources) await showSource(snapshot, source);
  });
}

async function showSource(snapshot: Snapshot, { file, line }: Location): Promise<void> {
  const text = new Lines((await snapshot.read(file)) ?? "").text(line);
  print(styled("bold", printable(`${file}:${line}`)));
  print(styled("dim", `  ${printable(oneLine(text)).slice(0, PREVIEW_LENGTH)}`));
}
