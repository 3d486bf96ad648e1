import { readFileSync } from "node:fs";
import type { EventPayload } from "../jobs/github/events.ts";

/** The event that started this run. */
export function readEvent(): { name: string; payload: EventPayload } {
  const { GITHUB_EVENT_NAME: name = "", GITHUB_EVENT_PATH: path, GITHUB_REF: ref } = process.env;
  // The payload of a scheduled run names no ref.
  return { name, payload: { ref, ...(path && JSON.parse(readFileSync(path, "utf8"))) } };
}
