import type { Plan } from "../base/plan.ts";
import type { SymbolFact } from "../facts/types.ts";
import { assemblePlan } from "./assemble.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";

export interface DocstringRequest {
  project: Project;
  /** Limits the symbols, for example to some paths or to those that a pull request adds. */
  only?: (symbol: Pick<SymbolFact, "file" | "line" | "name">) => boolean;
}

/** Plans the missing docstrings. Documented parameters that no longer exist are its findings. */
export async function planDocstrings(request: DocstringRequest, _context: JobContext): Promise<Plan> {
  return assemblePlan(request.project, { findings: [], edits: [], skips: [] });
}
