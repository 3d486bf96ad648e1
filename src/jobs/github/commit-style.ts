import type { Config } from "../../config/schema.ts";
import { type Author, authorOf } from "../../github/author.ts";
import { type NewCommit, writeCommit } from "../../github/commits.ts";
import type { Workspace } from "./workspace.ts";

export type Committer = (
  commit: Pick<NewCommit, "tree" | "parents"> & { subject: string; trailer: string },
) => Promise<NewCommit>;

/** A subject or a title, with the repository's prefix in place of `docs:`. */
export function prefixed(config: Config, subject: string): string {
  return subject.replace(/^docs:/, () => config["commit-prefix"].trim()).trim();
}

/** Writes commits as the token's account, in the form that the settings ask for. */
export function committer({ github, remote }: Workspace, config: Config): Committer {
  let author: Author | undefined;
  return async ({ tree, parents, subject, trailer }) => {
    author ??= await authorOf(github);
    const signOff = config["sign-off"] ? `\nSigned-off-by: ${author.name} <${author.email}>` : "";
    return writeCommit(remote.git, { tree, parents, message: `${subject}\n\n${trailer}${signOff}` }, author);
  };
}
