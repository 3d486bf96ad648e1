import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { UserError } from "../base/errors.ts";
import { rememberSecret } from "../base/secrets.ts";
import { gitHubAddresses } from "../github/environment.ts";

const MEGABYTE = 1024 * 1024;
export const DAY_SECONDS = 24 * 60 * 60;
const MIN_TOKEN_LENGTH = 16;

/** What the operator set in the environment, apart from the App's credentials. */
export interface Settings {
  host: string;
  port: number;
  apiUrl: string;
  serverUrl: string;
  dataFolder: string;
  databaseUrl?: string;
  statusToken?: string;
  /** In lower case. Empty admits every account. */
  accounts: string[];
  maxRepositoryBytes: number;
  diskBytes: number;
  jobSeconds: number;
  retrySeconds: number;
  reconcileSeconds: number;
  runnerSeconds: number;
}

export function readSettings(): Settings {
  const dataHome = variable("XDG_DATA_HOME") ?? variable("LOCALAPPDATA") ?? join(homedir(), ".local", "share");
  const enterprise = variable("GHE_HOST") && `${variable("GHE_PROTOCOL") ?? "https"}://${variable("GHE_HOST")}`;
  return {
    host: variable("HOST") ?? "localhost",
    port: wholeNumber("PORT", { usual: 3000, least: 0, most: 65535 }),
    ...gitHubAddresses({ api: variable("GITHUB_API_URL"), server: variable("GITHUB_SERVER_URL") ?? enterprise }),
    dataFolder: resolve(variable("DOCVOUCH_DATA") ?? join(dataHome, "docvouch")),
    databaseUrl: databaseUrl(),
    statusToken: statusToken(),
    accounts: (variable("DOCVOUCH_ACCOUNTS") ?? "").toLowerCase().match(/[^\s,]+/g) ?? [],
    maxRepositoryBytes: wholeNumber("DOCVOUCH_MAX_REPOSITORY_MB", { usual: 2000, most: 1e9 }) * MEGABYTE,
    diskBytes: wholeNumber("DOCVOUCH_DISK_MB", { usual: 20000, most: 1e9 }) * MEGABYTE,
    jobSeconds: wholeNumber("DOCVOUCH_JOB_SECONDS", { usual: 1800 }),
    retrySeconds: wholeNumber("DOCVOUCH_RETRY_SECONDS", { usual: 30 }),
    reconcileSeconds: wholeNumber("DOCVOUCH_RECONCILE_SECONDS", { usual: 3600 }),
    runnerSeconds: wholeNumber("DOCVOUCH_RUNNER_SECONDS", { usual: 900 }),
  };
}

export function admits({ accounts }: Settings, account: string): boolean {
  return accounts.length === 0 || accounts.includes(account.toLowerCase());
}

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}

/** A compose file passes an unset variable on as an empty one. */
export function variable(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}

function wholeNumber(name: string, range: { usual: number; least?: number; most?: number }): number {
  const { usual, least = 1, most = DAY_SECONDS } = range;
  const text = variable(name);
  const value = Number(text ?? usual);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new UserError(`${name} is "${text}".`, `Give a whole number from ${least} to ${most}, or unset it.`);
}

function databaseUrl(): string | undefined {
  const url = variable("DATABASE_URL");
  if (!url || /^postgres(ql)?:\/\//.test(url)) return url;
  throw new UserError(
    "DATABASE_URL is not a PostgreSQL address.",
    "Write it as postgres://USER:PASSWORD@HOST/DATABASE, or unset it to use the embedded database.",
  );
}

function statusToken(): string | undefined {
  const token = variable("DOCVOUCH_STATUS_TOKEN");
  if (!token) return undefined;
  if (token.length < MIN_TOKEN_LENGTH) {
    throw new UserError(
      `DOCVOUCH_STATUS_TOKEN has fewer than ${MIN_TOKEN_LENGTH} characters, so it could be guessed.`,
      "Make one with `openssl rand -hex 24`.",
    );
  }
  rememberSecret(token);
  return token;
}
