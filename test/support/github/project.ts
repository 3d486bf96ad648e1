import { afterAll, beforeEach } from "vitest";
import { GitHub } from "../../../src/github/gateway.ts";
import { jobForEvent } from "../../../src/jobs/github/events.ts";
import { runJob } from "../../../src/jobs/github/run.ts";
import { testContext } from "../context.ts";
import { type Files, scratchFolder } from "../repository.ts";
import { commentEvent, pullRequestEvent, pushEvent } from "./events.ts";
import { startGitHub } from "./server.ts";

/** The source of a small command, with its flags under these names. */
export function cli({ out = "--out", quiet = "--quiet", depth = "--depth" } = {}) {
  const options = [
    `"${out} <file>", "where to write"`,
    `"${quiet}", "print nothing"`,
    `"${depth} <n>", "how far to go"`,
  ];
  const chain = options.map((option) => `  .option(${option})\n`).join("");
  return { "cli.js": `import { program } from "commander";\n\nprogram\n  .name("tally")\n${chain}  .parse();\n` };
}

export const README = `# tally

Counts the words in a folder, and writes a report that you can read or pass to another program.

## Usage

Write the report to a file with \`tally --out report.txt\`.

It reads every text file that it finds, in the order of their names.

Pass \`--quiet\` to print nothing.

Files that are not text are passed over, and so are links.

Go no further than two folders down with \`tally --depth 2\`.
`;

export const TALLY = {
  "package.json": JSON.stringify({ name: "tally", version: "1.2.0", type: "module", bin: { tally: "cli.js" } }),
  "README.md": README,
  ...cli(),
};

export const isWrite = ({ route, method }) => !/^GET|GIT fetch/.test(route) && method !== "GET";

/** Starts GitHub for a test file, and gives a function that puts a project on it, with docvouch at hand. */
export async function hostProjects() {
  const host = await startGitHub();
  afterAll(() => host.close());
  beforeEach(() => {
    host.intercept = () => undefined;
  });

  return (files: Files = {}, { writer = undefined, ...account } = {}) => {
    const all = Object.entries({ ...TALLY, ...files }).filter(([, content]) => content !== null);
    const repository = host.createRepository(`acme/tally${host.repositories.size}`, Object.fromEntries(all));
    const token = host.issueToken(account);
    const { apiUrl, serverUrl } = host;
    const context = { ...testContext(writer), cloneFolder: scratchFolder() };
    const github = () =>
      new GitHub({
        repository: repository.fullName,
        token: () => token,
        apiUrl,
        serverUrl,
        writeGapMs: 0,
        login: context.login,
      });
    const run = (job) => runJob(job, { ...context, github: github() });
    const deliver = async ([name, payload]) => {
      const { job, skip } = jobForEvent(name, payload);
      return job ? run(job) : { status: "skipped", message: skip };
    };
    return {
      ...{ host, repository, token, context, run, deliver },
      pushed: (branch = "main") => deliver(pushEvent(repository, branch)),
      pullEvent: (pull, action = "synchronize") => deliver(pullRequestEvent(repository, pull, action)),
      say: (issue, body: string, author = "maintainer") =>
        deliver(commentEvent(repository, repository.comment(issue.number, body, author))),
      /** A person's pull request with one commit. */
      propose(changes: Files, { head = "feature", base = "main", ...rest } = {}) {
        repository.commit(head, changes, { from: repository.tip(base) });
        return repository.openPull({ head, base, ...rest });
      },
      botComments: () => repository.comments.filter(({ user }) => user.type === "Bot").map(({ body }) => body),
      async writesOf(action) {
        const start = host.calls.length;
        await action();
        return host.calls
          .slice(start)
          .filter(isWrite)
          .map(({ route }) => route);
      },
    };
  };
}
