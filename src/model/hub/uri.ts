import { UserError } from "../../base/errors.ts";

/** A model on Hugging Face: a quantisation of a repository, or one file of it. */
export type HubModel = { uri: string; repository: string; revision: string } & ({ tag: string } | { file: string });

const HUB_URI = /^hf:(?:\/\/)?(\w[\w.-]*\/\w[\w.-]*)(?::(\w[\w.-]*)|\/([^#]+\.gguf)(?:#([\w./-]+))?)?$/i;

export function parseHubUri(uri: string): HubModel {
  const [, repository, tag = "latest", file, revision = "main"] = uri.match(HUB_URI) ?? [];
  if (!repository || file?.split("/").includes("..")) {
    throw new UserError(
      `"${uri}" is not a model's address on Hugging Face.`,
      "Write hf:OWNER/REPOSITORY:QUANTISATION or hf:OWNER/REPOSITORY/FILE.gguf.",
    );
  }
  return { uri, repository, revision, ...(file ? { file } : { tag }) };
}
