import { UserError } from "../base/errors.ts";

/** A file whose content is known beforehand. */
export interface PinnedFile {
  name: string;
  size: number;
  sha256: string;
}

interface HubAddress {
  uri: string;
  repository: string;
  revision: string;
}

export type GgufModel = HubAddress & ({ tag: string } | { file: string });

/** A model on Hugging Face: a quantisation of a repository, one file of it, or files with known checksums. */
export type HubModel = GgufModel | (HubAddress & { files: readonly PinnedFile[] });

export function pinnedModel(repository: string, revision: string, files: readonly PinnedFile[]): HubModel {
  return { uri: `hf:${repository}#${revision}`, repository, revision, files };
}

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
