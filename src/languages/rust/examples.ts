import type { ExampleRules } from "../examples.ts";

const HIDDEN = /^[ \t]{0,40}#(?: |$)/gm;
const MAX_HIDDEN = 4;

export const examples: ExampleRules = {
  // Rustdoc hides the lines that start with a hash, and the example does not compile without them.
  fromComment(block) {
    const hidden = block.match(HIDDEN)?.length ?? 0;
    // A hidden function would leave the lines inside it without their indentation.
    const wraps = /^[ \t]{0,40}# .*\{$/m.test(block);
    return hidden > MAX_HIDDEN || wraps ? undefined : block.replace(HIDDEN, "").trim();
  },
};
