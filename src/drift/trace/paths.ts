import type { Inquiry } from "../inquiry.ts";
import { destinationOf } from "../past/moves.ts";
import type { Loss, Tracer } from "./fate.ts";

/** Traces a file or a folder through the changes that moved or deleted it. */
export function pathTracer({ now, timeline }: Inquiry): Tracer<Loss> {
  return {
    suspects: async (path) => [(!now.snapshot.has(path) && timeline.deleting(path)) || []].flat(),
    async lossIn(step, path) {
      const change = await step.open();
      return { kind: "path", was: { file: path, line: 1 }, successor: await destinationOf(change, path) };
    },
    locate: async (path) => (now.snapshot.has(path) ? { file: path, line: 1 } : undefined),
  };
}
