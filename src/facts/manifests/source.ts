import { withSyntax } from "../syntax/parse.ts";
import type { Syntax } from "../syntax/tree.ts";
import type { Fact } from "../types.ts";
import { BrokenManifest, type Manifest } from "./manifest.ts";

/** Reads a manifest that is a program, which is parsed and never run. */
export async function readSource(
  { path, text }: Manifest,
  language: string,
  read: (root: Syntax) => Fact[],
): Promise<Fact[]> {
  const { value, skip } = await withSyntax({ path, text, language }, read);
  if (skip) throw new BrokenManifest("it is past the parser's limits");
  return value;
}
