import { UserError } from "../base/errors.ts";
import type { Git } from "../repo/git.ts";
import { GitHub } from "./gateway.ts";

/** The gateway that `GITHUB_TOKEN` opens, to `GITHUB_REPOSITORY` or else to the clone's `origin`. */
export async function gitHubFromEnvironment(git: Git | undefined): Promise<GitHub> {
  const { GITHUB_TOKEN, GITHUB_REPOSITORY, GITHUB_API_URL: apiUrl, GITHUB_SERVER_URL: serverUrl } = process.env;
  const token = GITHUB_TOKEN?.trim();
  if (!token) {
    throw new UserError(
      "GITHUB_TOKEN is not set.",
      "Set it to a token for this repository: `gh auth token` prints one.",
    );
  }
  // Half a pair would send an enterprise's token to github.com.
  if (isPublicGitHub(apiUrl) !== isPublicGitHub(serverUrl)) {
    throw new UserError("Only one of GITHUB_API_URL and GITHUB_SERVER_URL names your server.", "Set both.");
  }
  const repository = GITHUB_REPOSITORY || (await originRepository(git, hostOf(serverUrl || "https://github.com")));
  return new GitHub({ repository, token: () => token, apiUrl, serverUrl });
}

function hostOf(url: string): string {
  if (URL.canParse(url)) return new URL(url).hostname;
  throw new UserError(`"${url}" is not a URL.`, "Correct GITHUB_API_URL and GITHUB_SERVER_URL.");
}

function isPublicGitHub(url: string | undefined): boolean {
  return !url || /^(api\.)?github\.com$/.test(hostOf(url));
}

async function originRepository(git: Git | undefined, host: string): Promise<string> {
  const origin = (await git?.attempt(["config", "--get", "remote.origin.url"])) ?? "";
  const [, originHost, repository] =
    /^(?:\w+:\/\/)?(?:[^@/]+@)?([^:/]+)(?::\d+(?=\/[^/]+\/))?[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(origin) ?? [];
  if (repository && originHost === host) return repository;
  throw new UserError(
    `This folder has no "origin" remote on ${host}.`,
    "Set GITHUB_REPOSITORY to owner/name, and for GitHub Enterprise also GITHUB_SERVER_URL and GITHUB_API_URL.",
  );
}
