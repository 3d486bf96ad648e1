import * as z from "zod";
import { listOf, text } from "./values.ts";

export const SECTION_IDS = [
  "description",
  "requirements",
  "installation",
  "quickstart",
  "usage",
  "routes",
  "configuration",
  "api",
  "documentation",
  "architecture",
  "development",
  "contributing",
  "license",
] as const;
export type SectionId = (typeof SECTION_IDS)[number];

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

/** The keys that say what `update` writes. */
export const writingKeys = {
  sections: listOf(z.union([z.enum(SECTION_IDS), builtInSection, promptedSection]))
    .default([])
    .describe("Sections to write and keep: a built-in name, or a heading with your own prompt."),
  pages: listOf(z.enum(["api", "cli", "architecture", "routes"]))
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
};
