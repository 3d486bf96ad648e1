import { onTestFinished } from "vitest";
import { type ModelSettings, openWriter } from "../../../src/model/open-writer.ts";
import type { ProseRequest } from "../../../src/model/writer.ts";

export function recordingReporter() {
  const said = { steps: [] as string[], notices: [] as string[], shares: [] as number[] };
  return {
    ...said,
    step: (message: string) => void said.steps.push(message),
    notice: (message: string) => void said.notices.push(message),
    progress: (_label: string, done: number, total: number) => void said.shares.push(done / total),
  };
}

/** A writer that is closed when the test ends. */
export function testWriter(settings: ModelSettings) {
  const reporter = recordingReporter();
  const writer = openWriter(settings, reporter);
  onTestFinished(() => writer.close());
  return { writer, reporter };
}

export const TALLY: ProseRequest = {
  subject: "the description",
  instruction: "Say what `tally` does.",
  evidence: [
    { file: "package.json", line: 3, text: "tally counts the lines and words in text files." },
    { file: "src/cli.js", line: 12, text: "--json: print the totals as JSON\n--skip-blank: ignore empty lines" },
  ],
  names: ["tally", "--json", "--skip-blank"],
  maxSentences: 2,
};

export const ask = (content: string) => [{ role: "user", content }] as const;
