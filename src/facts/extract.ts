import { readCli } from "./cli/read.ts";
import { constantsOf } from "./constants.ts";
import type { FileDraft, Outline, Settings } from "./drafts.ts";
import * as go from "./languages/go.ts";
import * as java from "./languages/java.ts";
import * as javascript from "./languages/javascript.ts";
import * as other from "./languages/other.ts";
import * as python from "./languages/python.ts";
import * as rust from "./languages/rust.ts";
import { environmentReads } from "./settings/environment.ts";
import { pydanticSettings } from "./settings/pydantic.ts";
import { serdeSettings } from "./settings/serde.ts";
import { structTagSettings } from "./settings/struct-tags.ts";
import { type Language, languageOf, withTree } from "./syntax/parse.ts";
import { Syntax } from "./syntax/tree.ts";

interface Reader {
  outline(root: Syntax): Outline;
  settings?(root: Syntax): Settings;
}

const READERS: Partial<Record<Language, Reader>> = {
  javascript,
  typescript: javascript,
  tsx: javascript,
  python: { outline: python.outline, settings: pydanticSettings },
  go: { outline: go.outline, settings: structTagSettings },
  rust: { outline: rust.outline, settings: serdeSettings },
  java,
};

function draftOf(root: Syntax): FileDraft {
  const reader = READERS[root.file.language];
  const outline = (reader ?? other).outline(root);
  const { env = [], options = [] } = reader?.settings?.(root) ?? {};
  const { cli, constants = [] } = readCli(root, outline.imports) ?? {};
  return {
    ...outline,
    env: [...environmentReads(root), ...env],
    options,
    constants: [...(reader ? constantsOf(root) : []), ...constants],
    cli,
  };
}

/** Reads one source file by itself. A file past the parser's limits gives an empty draft with a skip. */
export async function extractDraft(path: string, text: string): Promise<FileDraft> {
  const language = languageOf(path) ?? "javascript";
  const { value, skip } = await withTree({ path, text }, (root) =>
    draftOf(Syntax.root(root, { path, text, language })),
  );
  // A slice keeps its whole source text alive, and a copy does not.
  return value
    ? JSON.parse(JSON.stringify(value))
    : { symbols: [], imports: [], env: [], options: [], constants: [], skip };
}
