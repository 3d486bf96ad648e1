import { memoized } from "../../base/collections.ts";
import type { Facts } from "../../facts/facts.ts";
import { withSyntax } from "../../facts/syntax/parse.ts";
import type { Checkout } from "../setup.ts";

export const TENSORFLOW_1 = "TensorFlow 1";
const MAX_FILES = 30;
const PRINT_STATEMENT = /^[ \t]*print +["'\w]/m;
/** What TensorFlow 2 has only under `tf.compat.v1`, or not at all. */
const OF_TENSORFLOW_1 = /^[^#\n]*\btf\.(contrib|placeholder|Session|app|get_variable)\b/m;

async function search({ facts, snapshot }: Checkout): Promise<string[]> {
  const imports = facts.of("import").filter(({ file }) => file.endsWith(".py"));
  const found = new Set<string>();
  for (const path of [...new Set(imports.map(({ file }) => file))].slice(0, MAX_FILES)) {
    const text = (await snapshot.read(path)) ?? "";
    // A docstring may show such a line too.
    const { value: prints } = PRINT_STATEMENT.test(text)
      ? await withSyntax({ path, text }, (root) =>
          root.find(/\bprint /g).some(({ type }) => type === "print_statement"),
        )
      : { value: false };
    if (prints) found.add("Python 2");
    if (/^import tensorflow as tf$/m.test(text) && !text.includes("compat.v1") && OF_TENSORFLOW_1.test(text))
      found.add(TENSORFLOW_1);
  }
  // No later Python has that TensorFlow.
  if (found.has(TENSORFLOW_1) && !found.has("Python 2")) found.add("Python 3.7");
  return [...found].sort();
}

const known = new WeakMap<Facts, Promise<string[]>>();

/** The old major versions that the code cannot run without. Research code seldom says so. */
export function pastVersions(project: Checkout): Promise<string[]> {
  return memoized(known, project.facts, () => search(project));
}
