import { open, stat } from "node:fs/promises";
import type { GgufFileInfo } from "node-llama-cpp";
import { messageOf, UserError } from "../../base/errors.ts";
import type { LlamaLibrary } from "./stack.ts";

const MAGIC = "GGUF";
const DOWNLOAD_AGAIN = "Download or convert it again.";

export type GgufRole = "model" | "adapter";

async function firstBytes(path: string, length: number): Promise<string> {
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, 0);
    return buffer.toString("latin1", 0, bytesRead);
  } finally {
    await handle.close();
  }
}

/** The checks that need no native code. */
export async function assertGgufFile(path: string, role: GgufRole): Promise<void> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) {
    const choices = role === "model" ? "auto, none, a .gguf file, an hf: URI or a server's URL" : "a .gguf file";
    throw new UserError(`There is no ${role} file at ${path}.`, `Give ${choices}.`);
  }
  const start = await firstBytes(path, 32).catch((cause: unknown) => {
    throw new UserError(`Could not read the ${role} ${path}: ${messageOf(cause)}.`, "Check its permissions.");
  });
  if (start.startsWith("version https://git-lfs")) {
    throw new UserError(`${path} is a Git LFS pointer, not the ${role} itself.`, "Run `git lfs pull` in its clone.");
  }
  if (!start.startsWith(MAGIC)) throw new UserError(`The ${role} ${path} is not a GGUF file.`, DOWNLOAD_AGAIN);
}

/** Finds what would otherwise end in a native crash or a bare "failed to load". */
export async function inspectGguf(library: LlamaLibrary, path: string, role: GgufRole): Promise<void> {
  await assertGgufFile(path, role);
  const damaged = (cause?: unknown): UserError =>
    new UserError(`The ${role} ${path} is cut short or damaged.`, DOWNLOAD_AGAIN, { cause });
  const options = { sourceType: "filesystem", spliceSplitFiles: false, logWarnings: false } as const;
  const info: GgufFileInfo = await library.readGgufFileInfo(path, options).catch((cause: unknown) => {
    throw damaged(cause);
  });
  const { size } = await stat(path);
  if (info.tensorInfo?.some((tensor) => Number(tensor.fileOffset) >= size)) throw damaged();
  const isAdapter = (info.metadata.general as { type?: string } | undefined)?.type === "adapter";
  if (isAdapter && role === "model") {
    throw new UserError(`${path} is a LoRA adapter, not a model.`, "Give it as the adapter, beside its base model.");
  }
  if (!isAdapter && role === "adapter") {
    throw new UserError(`${path} is not a LoRA adapter.`, "Give the GGUF file that `docvouch train lora` wrote.");
  }
}
