import { type Command, InvalidArgumentError } from "commander";
import { plural } from "../../base/text.ts";
import type { LoraRequest } from "../../jobs/train/lora.ts";
import { print, printable, terminalReporter } from "../terminal.ts";

const MAX_STEPS = 1_000_000;

export function addTrain(program: Command): void {
  const train = program.command("train").description("Fine-tune a model on your own READMEs.");
  train
    .command("dataset")
    .description("Turn the README sections of repositories into rows to train on.")
    .argument("<dir...>", "the repositories; about a fifth of them are held out")
    .requiredOption("--out <file>", "where to write the rows: CSV for a .csv file, else JSON Lines")
    .action(dataset);
  train
    .command("lora")
    .description("Train a LoRA adapter, and compare it with the base model on the held-out rows.")
    .argument("<dataset>", "a file from docvouch train dataset")
    .requiredOption("--base <model>", "a .gguf file, a folder of Transformers weights, or owner/name on the hub")
    .option("--out <file>", "where to write the GGUF adapter", "adapter.gguf")
    .option("--steps <count>", "how many rows to learn from; two passes unless set", stepCount)
    .action(lora);
}

function stepCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_STEPS) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_STEPS}.`);
}

async function dataset(folders: string[], { out }: { out: string }): Promise<void> {
  const { writeDataset } = await import("../../jobs/train/dataset.ts");
  const rows = await writeDataset({ folders, out }, terminalReporter());
  const heldOut = rows.filter(({ split }) => split === "held-out").length;
  const counts = `${rows.length - heldOut} to train on and ${heldOut} held out`;
  print(printable(`Wrote ${plural(rows.length, "row")} to ${out}: ${counts}.`));
}

async function lora(dataset: string, options: Omit<LoraRequest, "dataset">): Promise<void> {
  const { trainLora, verdict } = await import("../../jobs/train/lora.ts");
  const losses = await trainLora({ dataset, ...options }, terminalReporter());
  print(printable(verdict(losses, options.out)));
}
