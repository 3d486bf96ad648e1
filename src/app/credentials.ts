import { createPrivateKey } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf, UserError } from "../base/errors.ts";
import { rememberSecret } from "../base/secrets.ts";
import { writeAtomically } from "../repo/write.ts";
import { type Settings, variable } from "./settings.ts";

const REGISTER = "To create the App, run `docvouch serve --register URL` with this server's public address.";

/** Only the server and the worker hold these. The process that reads repositories never does. */
export const SECRET_VARIABLES = [
  "PRIVATE_KEY",
  "PRIVATE_KEY_PATH",
  "WEBHOOK_SECRET",
  "DATABASE_URL",
  "DOCVOUCH_STATUS_TOKEN",
];

export interface AppIdentity {
  appId: number;
  privateKey: string;
}

export function credentialsFile({ dataFolder }: Settings): string {
  return join(dataFolder, "app.env");
}

/** Adds what registration saved to the environment. Variables that are already set win. */
export function loadSavedCredentials(settings: Settings): void {
  const file = credentialsFile(settings);
  if (!existsSync(file) || variable("APP_ID")) return;
  for (const [, name = "", value] of readFileSync(file, "utf8").matchAll(/^(\w+)=(.*)$/gm)) {
    if (!variable(name)) process.env[name] = value;
  }
}

/** One line a variable, so that the file also serves as a compose `env_file`. */
export function saveCredentials(settings: Settings, app: AppIdentity & { webhookSecret: string }): Promise<void> {
  const lines = [`APP_ID=${app.appId}`, `PRIVATE_KEY=${btoa(app.privateKey)}`, `WEBHOOK_SECRET=${app.webhookSecret}`];
  return writeAtomically(credentialsFile(settings), `${lines.join("\n")}\n`, { mode: 0o600 });
}

export function readWebhookSecret(): string {
  const secret = variable("WEBHOOK_SECRET");
  // Probot's own fallback, which many guides copy.
  if (!secret || secret === "development") {
    throw new UserError(
      `WEBHOOK_SECRET is ${secret ? `the well-known "${secret}"` : "not set"}, so anyone could send events.`,
      `Set it to a secret of your own, here and in the App's settings on GitHub. ${REGISTER}`,
    );
  }
  rememberSecret(secret);
  return secret;
}

export function readIdentity(): AppIdentity {
  const appId = variable("APP_ID");
  if (!appId && !variable("PRIVATE_KEY") && !variable("PRIVATE_KEY_PATH")) {
    throw new UserError(
      `This server has no App yet. ${REGISTER}`,
      "For an App that exists, set APP_ID, PRIVATE_KEY and WEBHOOK_SECRET.",
    );
  }
  if (!appId || !/^\d+$/.test(appId)) {
    throw new UserError(
      `APP_ID is ${appId ? "not a number" : "not set"}.`,
      `Copy the App ID from the App's settings on GitHub. ${REGISTER}`,
    );
  }
  return { appId: Number(appId), privateKey: parseKey(keyText()) };
}

function keyText(): string {
  const text = variable("PRIVATE_KEY");
  if (text) return text;
  const path = variable("PRIVATE_KEY_PATH");
  if (!path) {
    throw new UserError("PRIVATE_KEY is not set.", "Set it to the App's key, or PRIVATE_KEY_PATH to its .pem file.");
  }
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    throw new UserError(`PRIVATE_KEY_PATH cannot be read: ${messageOf(error)}.`, "Give the App's .pem file.");
  }
}

// A key has many lines, so it reaches a variable in base64, with `\n` written out, or with spaces for line breaks.
function parseKey(text: string): string {
  const pem = text.includes("-----") ? text.replaceAll("\\n", "\n") : Buffer.from(text, "base64").toString();
  const [, label, body = ""] = /-----BEGIN ([A-Z ]+)-----([^-]+)/.exec(pem) ?? [];
  try {
    const key = createPrivateKey(
      `-----BEGIN ${label}-----\n${body.trim().replace(/\s+/g, "\n")}\n-----END ${label}-----`,
    );
    return key.export({ type: "pkcs8", format: "pem" }).toString();
  } catch {
    throw new UserError(
      "The App's private key cannot be read.",
      "Give the whole .pem file that GitHub generated, as it is or in base64.",
    );
  }
}
