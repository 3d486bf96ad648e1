import * as z from "zod";

export const SECTION_IDS = [
  "description",
  "requirements",
  "installation",
  "usage",
  "configuration",
  "api",
  "architecture",
  "development",
  "contributing",
  "license",
] as const;
export type SectionId = (typeof SECTION_IDS)[number];

const text = z.string().trim().min(1);
/** One value may be written without the list around it. */
const listOf = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> =>
  z.preprocess((value) => (typeof value === "string" ? [value] : value), z.array(item).max(200));

const markdownFile = text
  .regex(/\.([mM][dD][xX]?|markdown)$/, "must be a Markdown file")
  .refine(
    (path) => !/^\/|\\|(^|\/)(\.\.|\.git|\.github\/workflows)\//i.test(path),
    "must be a doc inside the repository",
  )
  .describe("The Markdown file that holds the section. The README unless set.");

const builtInSection = z.strictObject({ section: z.enum(SECTION_IDS), file: markdownFile.optional() });
const promptedSection = z.strictObject({
  heading: text.max(120).describe("The section's heading."),
  prompt: text.max(2000).describe("What the model should write under it."),
  file: markdownFile.optional(),
});

export const configSchema = z.strictObject({
  docs: listOf(text).optional().describe("The Markdown files to keep true, as globs. All of them unless set."),
  ignore: listOf(text).default([]).describe("Paths that are neither read nor checked, as globs."),
  sections: listOf(z.union([z.enum(SECTION_IDS), builtInSection, promptedSection]))
    .default([])
    .describe("Sections to write and keep: a built-in name, or a heading with your own prompt."),
  pages: listOf(z.enum(["api", "cli", "architecture"]))
    .default([])
    .describe("Reference pages to keep under docs/."),
  packages: listOf(text).default([]).describe("Package folders that each get their own README, as globs."),
  audience: text.max(200).optional().describe("Who the prose is for."),
  style: z
    .strictObject({
      tone: text.max(100).optional().describe("The tone that the model is asked for."),
      "max-words": z.int().min(5).max(500).optional().describe("The most words in one piece of prose."),
      avoid: listOf(text).default([]).describe("Terms that prose must not use."),
    })
    .prefault({})
    .describe("Requirements that every draft is checked against."),
  silence: listOf(text).default([]).describe("Names that are never reported as stale or undocumented, as globs."),
  branches: listOf(text)
    .optional()
    .describe("The branches whose docs are kept, as globs. The default branch and release lines unless set."),
  docstrings: z.boolean().default(false).describe("Suggest docstrings for public functions that a pull request adds."),
  "signed-commits": z
    .boolean()
    .default(false)
    .describe("Commit through GitHub's API, so that GitHub signs the commits."),
  "dispatch-workflows": listOf(text).default([]).describe("Workflow files to start on the bot's branch after a push."),
  "runner-workflow": text
    .optional()
    .describe("For the App: the workflow file that it starts on your own runner, instead of running a model."),
});

export type Config = z.output<typeof configSchema>;
