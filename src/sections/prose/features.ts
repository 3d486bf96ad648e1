import type { Brief } from "../../brief/brief.ts";
import { bullets } from "../../markdown/render.ts";
import { splitSentences } from "../../model/check/sentences.ts";
import { PRIORITY, type ProseSlot, type SectionScope } from "../section.ts";

const MIN_FEATURES = 3;
const MAX_FEATURES = 5;
/** With fewer, a list of features only repeats the table of commands. */
const MIN_COMMANDS = 8;

const FEATURES_EXAMPLE = {
  prompt:
    "From cli.py:\nadd a book by its ISBN\n\nadd books from a CSV file\n\nonly show books on loan\n\nprint the result as JSON instead of a table\n\nList the main features of shelf, each as a short sentence that starts with a verb. Write at most 5 sentences.",
  reply:
    "Adds books by ISBN or from a CSV file. Shows the books that are on loan. Prints results as a table or as JSON.",
};

export function featuresSlot({ name }: SectionScope, { features: abilities }: Brief): ProseSlot | undefined {
  if (abilities.length < MIN_COMMANDS) return undefined;
  return {
    basis: `features\n${abilities.map(({ text }) => text).join("\n")}`,
    format: (paragraph) => bullets(splitSentences(paragraph)),
    request: async () => ({
      subject: "the features",
      instruction: `List the main features of ${name}, each as a short sentence that starts with a verb.`,
      examples: [FEATURES_EXAMPLE],
      evidence: abilities,
      names: [name],
      listAbout: "It",
      maxSentences: MAX_FEATURES,
      priority: PRIORITY.features,
      reject(draft) {
        const features = splitSentences(draft);
        if (features.length < MIN_FEATURES) return "it names too few features";
        const moods = new Set(features.map((feature) => /^[A-Z][a-z]*[^s]s /.test(feature)));
        return moods.size === 1 && !features.some((feature) => /^(The|An?|It|This) /.test(feature))
          ? undefined
          : "its sentences do not all start with a verb in one form";
      },
    }),
  };
}
