import type { Style } from "../../../facts/doc-comments/frame.ts";
import { prefixed, wrap } from "../../../facts/doc-comments/layout.ts";

/** Sentences that start with the name. Go has no tags, and no marks for code. */
export const godoc: Style = {
  parameters: "none",
  result: false,
  render({ frame, summary, failures }, width) {
    const sentences = [
      `${frame.name} ${summary}`,
      ...failures.map(({ type, text }) => `It ${type === "panic" ? "panics" : "returns an error"} if ${text}`),
    ];
    const lines = wrap(sentences.join(" "), width - 3).map((line) => line.replaceAll("`", ""));
    // The space after the slashes is what keeps a line from being a directive.
    return prefixed("// ", lines);
  },
};
