import type { HostFact } from "../../facts/types.ts";
import type { Snapshot } from "../../repo/snapshot.ts";

const MAX_FILES = 20;
/** WordPress reads no further for a plugin's header. */
const HEADER_BYTES = 8192;

/** A plugin has no manifest but the comment at the head of one file. */
export async function readPlugin(snapshot: Snapshot): Promise<HostFact[]> {
  for (const file of snapshot.files.filter((path) => /^[^/]+\.php$/.test(path)).slice(0, MAX_FILES)) {
    const head = ((await snapshot.read(file)) ?? "").slice(0, HEADER_BYTES);
    const title = /^[ \t/*#@]{0,20}Plugin Name:(.+)/m.exec(head)?.[1]?.trim();
    if (title) return [{ kind: "host", file, line: 1, name: "wordpress", title }];
  }
  return [];
}
