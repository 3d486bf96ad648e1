import { access, constants, mkdir, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { messageOf, UserError } from "../../base/errors.ts";
import { writeAtomically } from "../../repo/write.ts";

function cannotWrite(path: string, error: unknown): never {
  throw new UserError(`Could not write ${path}: ${messageOf(error)}.`, "Give --out another path.");
}

/** Finds a bad `--out` before the long work, and keeps it from replacing one of the inputs. */
export async function assertWritable(path: string, inputs: readonly string[] = []): Promise<void> {
  const [existing, ...others] = await Promise.all([path, ...inputs].map((each) => stat(each).catch(() => undefined)));
  if (existing && !existing.isFile()) cannotWrite(path, "it is not a file");
  if (existing && others.some((other) => other?.ino === existing.ino && other.dev === existing.dev)) {
    cannotWrite(path, "it is one of the inputs");
  }
  await mkdir(dirname(path), { recursive: true })
    .then(() => access(dirname(path), constants.W_OK))
    .catch((error: unknown) => cannotWrite(path, error));
}

export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  await writeAtomically(path, content).catch((error: unknown) => cannotWrite(path, error));
}
