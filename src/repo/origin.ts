import type { Git } from "./git.ts";

/** Where a repository lives. */
export interface Origin {
  /** Its web address. */
  url?: string;
  defaultBranch?: string;
}

/** The web address behind a git remote or a manifest's `repository`, without credentials. Nothing for a local path. */
export function webAddress(remote: string): string | undefined {
  const expanded = remote
    .trim()
    .replace(/^(?:scm:git:|git\+)/, "")
    .replace(/^(?:github:)?([\w-]+\/[\w.-]+)$/, "https://github.com/$1")
    .replace(/^[\w.-]+@([\w.-]+):(?!\/)/, "ssh://$1/");
  if (!URL.canParse(expanded)) return undefined;
  const { protocol, hostname, host, pathname } = new URL(expanded);
  const path = pathname.replace(/\/(?:-\/)?(?:tree|blob)\/.*|\/$/, "").replace(/\.git$/, "");
  if (!/^(https?|ssh|git):$/.test(protocol) || !/^[\w.-]+(\/[\w.~-]+){2,}$/.test(hostname + path)) return undefined;
  return protocol.startsWith("http") && hostname !== "github.com"
    ? `${protocol}//${host}${path}`
    : `https://${hostname}${path}`;
}

export async function readOrigin(git: Git | undefined): Promise<Origin> {
  if (!git) return {};
  const [remote, remoteHead, usual, current] = await Promise.all([
    git.attempt(["config", "--get", "remote.origin.url"]),
    git.attempt(["symbolic-ref", "--quiet", "--short", "refs/remotes/origin/HEAD"]),
    git.attempt(["for-each-ref", "--count=1", "--format=%(refname:short)", "refs/heads/main", "refs/heads/master"]),
    git.currentBranch(),
  ]);
  return {
    url: remote?.includes(":") ? webAddress(remote) : undefined,
    defaultBranch: remoteHead?.replace(/^origin\//, "") || usual || current,
  };
}
