import type { FindingKind } from "../../base/plan.ts";
import { code } from "../../markdown/render.ts";
import { lineOf, type Token } from "../code/source.ts";
import type { Verdict } from "../inquiry.ts";
import type { Step } from "../past/timeline.ts";

const MAX_STEPS_TRIED = 3;
const MAX_RENAMES = 5;

/** How one step took a name away. */
export interface Loss {
  kind: FindingKind;
  /** Where it was. */
  was: { file: string; line: number };
  /** What it became, spelled for the docs. */
  successor?: string;
}

/** How one kind of name is traced. */
export interface Tracer<Found extends Loss> {
  /** The steps that may have taken the name away, newest first. None if it is plain that it still exists. */
  suspects(name: string): Promise<readonly Step[]>;
  lossIn(step: Step, name: string): Promise<Found | undefined>;
  /** Where the name is now. */
  locate(name: string): Promise<{ file: string; line: number } | undefined>;
}

export function locationOf(token: Token): { file: string; line: number } {
  return { file: token.source.file, line: lineOf(token) };
}

async function lastLoss<Found extends Loss>(
  tracer: Tracer<Found>,
  name: string,
): Promise<{ loss: Found; step: Step } | undefined> {
  for (const step of (await tracer.suspects(name)).slice(0, MAX_STEPS_TRIED)) {
    const loss = await tracer.lossIn(step, name);
    if (loss) return { loss, step };
  }
  return undefined;
}

/** What became of a name, through any later renames. Nothing if the project still has it, or never had it. */
export async function fateOf<Found extends Loss>(
  tracer: Tracer<Found>,
  name: string,
): Promise<{ verdict: Verdict; loss: Found } | undefined> {
  const first = await lastLoss(tracer, name);
  if (!first) return undefined;
  const { loss, step } = first;
  let { successor } = loss;
  const later: Step[] = [];
  while (successor && later.length < MAX_RENAMES) {
    const { age } = later.at(-1) ?? step;
    const next = age > 0 ? await lastLoss(tracer, successor) : undefined;
    if (!next || next.step.age >= age) break;
    later.push(next.step);
    successor = next.loss.successor;
  }
  const evidence = successor && successor !== name && (await tracer.locate(successor));
  const outcome = evidence
    ? {
        message: `${code(name)} is now ${code(successor as string)}.`,
        replacement: successor,
        evidence: { file: evidence.file, line: evidence.line },
      }
    : {
        message: `${code(name)} is no longer in the ${loss.kind === "path" ? "repository" : "code"}.`,
        evidence: (await step.open()).cite(loss.was),
      };
  return {
    loss,
    verdict: { kind: loss.kind, step, later, was: { file: loss.was.file, line: loss.was.line }, ...outcome },
  };
}
