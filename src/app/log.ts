import { destination, type Logger, levels, pino, stdTimeFunctions } from "pino";
import { messageOf, UserError } from "../base/errors.ts";
import { redact } from "../base/secrets.ts";
import { listed } from "../base/text.ts";
import { variable } from "./settings.ts";

export type Log = Logger;

/** One JSON object a line, on standard output. */
export function openLog(): Log {
  const level = variable("LOG_LEVEL")?.toLowerCase() ?? "info";
  const known = Object.keys(levels.values);
  if (!known.includes(level)) throw new UserError(`LOG_LEVEL is "${level}".`, `Use ${listed(known, "or")}.`);
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // An error from Octokit holds its request's headers, and one from Probot the whole event.
      serializers: { err: describe, event: (event) => event?.name ?? event },
      hooks: { streamWrite: (line) => line.replace(/"(?:[^"\\]|\\.)*"/g, redactString) },
    },
    destination({ sync: true }),
  );
}

function describe(error: unknown): { message: string; stack?: string } {
  return { message: messageOf(error), stack: error instanceof UserError ? undefined : (error as Error)?.stack };
}

// Each string is redacted alone, since a match across two of them would break the JSON.
function redactString(literal: string): string {
  return JSON.stringify(redact(JSON.parse(literal)));
}
