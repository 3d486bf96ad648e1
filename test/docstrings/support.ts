import { planDocstrings } from "../../src/jobs/docstrings.ts";
import { openProject } from "../../src/jobs/project.ts";

import { noWriter, type ProseRequest, type Writer } from "../../src/model/writer.ts";
import { decode } from "../../src/repo/encoding.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { testContext } from "../support/context.ts";
import { type Files, scratchFolder, writeFiles } from "../support/repository.ts";

/** A writer with no checks of its own, which finishes each lead with what `finish` gives. */
export function writerThat(finish: (lead: string, request: ProseRequest) => string | undefined, judges = true): Writer {
  return {
    ...noWriter,
    enabled: true,
    canJudge: async () => judges,
    async write(request) {
      const rest = finish(request.lead ?? "", request);
      if (rest === undefined) return { written: false, reason: "rejected", message: "no draft passed" };
      return { written: true, text: `${request.lead} ${rest}`, sources: [] };
    },
  };
}

/** Prose that fits each kind of slot. */
export function plainProse(lead: string) {
  if (lead.startsWith("The type")) return "is a harbour.";
  if (lead.startsWith("The function")) return "moors a boat.";
  if (lead.endsWith(" to")) return "moor a boat.";
  if (lead.endsWith(" if")) return "the tide ebbs.";
  return lead.endsWith(" is") ? "the berth." : "the rope.";
}

export const plainWriter = writerThat(plainProse);

export async function planFor(files: Files, writer = plainWriter, request = {}) {
  const context = testContext(writer);
  const project = await openProject(await openWorkTree(writeFiles(scratchFolder(), files)), context);
  return planDocstrings({ project, ...request }, context);
}

/** One file's text after the job. */
export async function documented(path: string, text: string, writer = plainWriter) {
  const { files } = await planFor({ [path]: text }, writer);
  return files[0] ? decode(files[0].after) : text;
}

/** Splits an expected file into itself and the file before, which lacks the lines that start with `+`. */
export function diffOf(marked: string) {
  return { before: marked.replace(/^\+.*\n/gm, ""), after: marked.replace(/^\+/gm, "") };
}
