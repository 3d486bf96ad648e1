import { UserError } from "../base/errors.ts";
import type { Git } from "../repo/git.ts";
import { GitHub } from "./gateway.ts";

/** The gateway that `GITHUB_TOKEN` opens, to `GITHUB_REPOSITORY` or else to the clone's `origin`. */
export async function gitHubFromEnvironment(git: Git | undefined): Promise<GitHub> {
  const { GITHUB_TOKEN, GITHUB_REPOSITORY } = process.env;
  const token = GITHUB_TOKEN?.trim();
  if (!token) {
    throw new UserError(
      "GITHUB_TOKEN is not set.",
      "Set it to a token for this repository: `gh auth token` prints one.",
    );
  }
  const { apiUrl, serverUrl } = gitHubAddresses({
    api: process.env.GITHUB_API_URL,
    server: process.env.GITHUB_SERVER_URL,
  });
  const repository = GITHUB_REPOSITORY || (await originRepository(git, parseUrl(serverUrl).hostname));
  return new GitHub({ repository, token: () => token, apiUrl, serverUrl });
}

/** Either address gives the other, so that an enterprise's token never goes to github.com by default. */
export function gitHubAddresses(given: { api?: string; server?: string }): Record<"apiUrl" | "serverUrl", string> {
  const [api, server] = [given.api, given.server].map((url) => url && parseUrl(url).href.replace(/\/$/, ""));
  const serverUrl = server || (api ? parseUrl(api).origin.replace("//api.", "//") : "https://github.com");
  const { origin, hostname } = parseUrl(serverUrl);
  const isCloud = hostname === "github.com" || hostname.endsWith(".ghe.com");
  return { serverUrl, apiUrl: api || (isCloud ? `https://api.${hostname}` : `${origin}/api/v3`) };
}

function parseUrl(url: string): URL {
  if (/^https?:/i.test(url) && URL.canParse(url)) return new URL(url);
  throw new UserError(`"${url}" is not a web address.`, "Start GITHUB_API_URL and GITHUB_SERVER_URL with https://.");
}

async function originRepository(git: Git | undefined, host: string): Promise<string> {
  const origin = (await git?.attempt(["config", "--get", "remote.origin.url"])) ?? "";
  const [, originHost, repository] =
    /^(?:\w+:\/\/)?(?:[^@/]+@)?([^:/]+)(?::\d+(?=\/[^/]+\/))?[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(origin) ?? [];
  if (repository && originHost === host) return repository;
  throw new UserError(
    `This folder has no "origin" remote on ${host}.`,
    "Set GITHUB_REPOSITORY to owner/name, and for GitHub Enterprise also GITHUB_SERVER_URL.",
  );
}
