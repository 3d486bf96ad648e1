import { isRefusal } from "./errors.ts";
import type { GitHub } from "./gateway.ts";

/** One small file of a commit, for when that is not worth a fetch. Nothing if it is not there, or not a file. */
export async function fileAt(github: GitHub, ref: string, path: string): Promise<Buffer | undefined> {
  try {
    const route = "GET /repos/{owner}/{repo}/contents/{path}";
    const { type, content } = await github.request<{ type?: string; content: string }>(route, { ref, path });
    return type === "file" ? Buffer.from(content, "base64") : undefined;
  } catch (error) {
    if (isRefusal(error, 404)) return undefined;
    throw error;
  }
}
