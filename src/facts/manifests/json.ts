import { messageOf } from "../../base/errors.ts";
import { type Table, table } from "./data.ts";
import { BrokenManifest, type Manifest } from "./manifest.ts";

export function parseJson(manifest: Manifest): Table {
  try {
    return table(JSON.parse(manifest.text));
  } catch (error) {
    // V8 gives either a position, or the ten characters on each side of the fault.
    const message = messageOf(error);
    const position = /position (\d+)/.exec(message)?.[1];
    const excerpt = /, \.\.\."(.*)"(?:\.\.\.)? is not valid/s.exec(message)?.[1];
    const offset = position ? Number(position) : excerpt ? manifest.text.indexOf(excerpt) + 10 : 0;
    throw new BrokenManifest("it is not valid JSON", manifest.lines.lineAt(offset));
  }
}
