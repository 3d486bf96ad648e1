import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { UserError } from "../../base/errors.ts";
import type { Reporter } from "../../base/reporter.ts";
import { conversationOf } from "./conversation.ts";
import { assertWritable, writeOutput } from "./output.ts";
import { runPython, trainingPython } from "./python.ts";
import { type Row, readRows } from "./rows.ts";

const PASSES = 2;
const HUB_NAME = /^\w[\w.-]*\/\w[\w.-]*(?<!\.gguf)$/i;

export interface LoraRequest {
  dataset: string;
  /** A `.gguf` file, a folder of Transformers weights, or `owner/name` on the hub. */
  base: string;
  out: string;
  /** Each learns from one row. Two passes over the training rows unless set. */
  steps?: number;
}

/** Mean cross-entropy of the held-out answers, in nats for each token. */
interface Losses {
  base: number;
  tuned: number;
}

function locate(base: string): string {
  if (existsSync(base)) return resolve(base);
  if (HUB_NAME.test(base)) return base;
  throw new UserError(
    `There is no model at ${base}.`,
    "Name a .gguf file, a model's folder, or owner/name on the hub.",
  );
}

function rowsOfSplit(rows: readonly Row[], split: Row["split"], dataset: string): Row[] {
  const ofSplit = rows.filter((row) => row.split === split);
  if (ofSplit.length > 0) return ofSplit;
  throw new UserError(
    `${dataset} has no ${split} rows, and training needs both splits to tell whether it helped.`,
    "Give docvouch train dataset two or more repositories.",
  );
}

async function failureIn(folder: string): Promise<UserError> {
  const explained = await readFile(join(folder, "error.txt"), "utf8").catch(() => undefined);
  if (explained) return new UserError("Training stopped.", explained);
  return new UserError(
    "Training stopped.",
    "If Python gave no reason above, it ran out of memory: use a smaller model.",
  );
}

/** Runs the recipe in `train/` and writes its adapter. Whatever can be refused is refused before the install. */
export async function trainLora({ dataset, base, out, steps }: LoraRequest, reporter: Reporter): Promise<Losses> {
  const rows = await readRows(dataset);
  const training = rowsOfSplit(rows, "train", dataset).map(conversationOf);
  const heldOut = rowsOfSplit(rows, "held-out", dataset).map(conversationOf);
  const settings = [`--base=${locate(base)}`, `--steps=${steps ?? PASSES * training.length}`];
  await assertWritable(out, [dataset, base]);
  const python = await trainingPython(reporter);
  const folder = await mkdtemp(join(tmpdir(), "docvouch-train-"));
  try {
    await writeFile(join(folder, "conversations.json"), JSON.stringify({ train: training, "held-out": heldOut }));
    if (!(await runPython(python, ["-m", "docvouch_train", folder, ...settings], reporter))) {
      throw await failureIn(folder);
    }
    await writeOutput(out, await readFile(join(folder, "adapter.gguf")));
    return JSON.parse(await readFile(join(folder, "losses.json"), "utf8"));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function verdict({ base, tuned }: Losses, adapter: string): string {
  const losses = `Held-out loss (lower is better): base ${base.toFixed(3)}, tuned ${tuned.toFixed(3)}.`;
  return tuned < base
    ? `${losses}\nThe tuned model won. To use it, pass --adapter ${adapter} with the same base model.`
    : `${losses}\nThe base model won, so do not use ${adapter}. Try fewer --steps, or more repositories.`;
}
