import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Reply } from "./http.ts";

const PRE_RECEIVE = `#!/bin/sh
refuse() { echo "$1"; exit 1; }
broken() { refuse "error: GH013: Repository rule violations found for $ref. $1"; }
while read old new ref; do
  case " $RULES " in *" creation "*) case $old in 00000000*) broken "Cannot create ref due to creations being restricted.";; esac;; esac
  case $new in 00000000*) case " $RULES " in *" deletion "*) broken "Cannot delete this branch";; esac; continue;; esac
  case " $RULES " in *" required_signatures "*) broken "Commits must have verified signatures.";; esac
  case " $RULES " in *" non_fast_forward "*) case $old in 00000000*) ;; *) git merge-base --is-ancestor $old $new || broken "Cannot force-push to this branch";; esac;; esac
  if [ -n "$(git rev-list -1 $new --not --all -- .github/workflows)" ]; then
    refuse "refusing to allow a GitHub App to create or update workflow without workflows permission"
  fi
done
`;

export function installHooks(root: string) {
  writeFileSync(join(root, "pre-receive"), PRE_RECEIVE, { mode: 0o755 });
}

export function tokenOfBasic(header = "") {
  const [name, token] = atob(header.replace(/^basic /i, "")).split(":");
  return name === "x-access-token" ? token : undefined;
}

/** Answers a request of git's smart protocol with the real `git http-backend`. */
export function serveGit({ root, request, url, raw, repository }) {
  const branch = /refs\/heads\/([^\0]+)\0/.exec(raw.toString("latin1", 0, 2000))?.[1] ?? "";
  const rules = repository.rules.filter(({ branches }) => branches.test(branch)).map(({ type }) => type);
  const child = spawn("git", ["-c", `core.hooksPath=${root}`, "http-backend"], {
    env: {
      PATH: process.env.PATH,
      RULES: rules.join(" "),
      GIT_PROJECT_ROOT: root,
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_PROTOCOL: request.headers["git-protocol"] ?? "",
      PATH_INFO: url.pathname,
      QUERY_STRING: url.search.slice(1),
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers["content-type"] ?? "",
      HTTP_CONTENT_ENCODING: request.headers["content-encoding"] ?? "",
    },
    stdio: ["pipe", "pipe", "ignore"],
  });
  child.stdin.on("error", () => {}).end(raw);
  return child.stdout.toArray().then((chunks) => {
    const output = Buffer.concat(chunks);
    const end = output.indexOf("\r\n\r\n");
    const lines = output.toString("latin1", 0, end).split("\r\n");
    const { Status = "200", ...headers } = Object.fromEntries(lines.map((line) => line.split(": ")));
    return new Reply(Number.parseInt(Status, 10), output.subarray(end + 4), headers);
  });
}
