import type { JobContext } from "../../src/jobs/context.ts";
import { noWriter, type Writer } from "../../src/model/writer.ts";
import { scratchFolder } from "./repository.ts";

/** A job's context that records what the job says. */
export function testContext(writer: Writer = noWriter): JobContext & { messages: string[] } {
  const messages: string[] = [];
  const record = (message: string) => void messages.push(message);
  return { messages, writer, cacheFolder: scratchFolder(), reporter: { step: record, notice: record, progress() {} } };
}
