import { withTree } from "../syntax/parse.ts";
import { Syntax } from "../syntax/tree.ts";
import type { Fact } from "../types.ts";
import type { Manifest } from "./manifest.ts";

/** A manifest that is Python is also read as source, and is reported there if it is past the parser's limits. */
export async function readPython({ path, text }: Manifest, read: (root: Syntax) => Fact[]): Promise<Fact[]> {
  const { value } = await withTree({ path, text }, (root) =>
    read(Syntax.root(root, { path, text, language: "python" })),
  );
  return value ?? [];
}
