import * as z from "zod";
import { listOf, text } from "./values.ts";

/** The keys that only the Action and the App read. */
export const githubKeys = {
  branches: listOf(text)
    .optional()
    .describe("The branches whose docs are kept, as globs. The default branch and release lines unless set."),
  docstrings: z.boolean().default(false).describe("Suggest docstrings for public functions that a pull request adds."),
  "signed-commits": z
    .boolean()
    .default(false)
    .describe("Fail rather than push a commit that GitHub has not signed. A bot's commits are signed anyway."),
  "sign-off": z.boolean().default(false).describe("Add a Signed-off-by line to each commit."),
  "commit-prefix": z
    .string()
    .max(40)
    .regex(/^.*$/)
    .default("docs:")
    .describe("What commit subjects and pull request titles start with."),
  labels: listOf(text).default([]).describe("Labels for each pull request that docvouch opens."),
  reviewers: listOf(text)
    .default([])
    .describe("Who is asked to review those pull requests: logins, or teams as org/team."),
  "findings-issue": z.boolean().default(true).describe("Keep one issue that lists the findings that have no sure fix."),
  "fail-check": z
    .boolean()
    .default(false)
    .describe("For the App: findings fail its review check, instead of leaving it neutral."),
  proofread: z
    .boolean()
    .default(false)
    .describe("Suggest spelling and grammar fixes for English sentences that a pull request adds."),
  "dispatch-workflows": listOf(text)
    .default([])
    .describe("Workflow files to start on the bot's branch after a push. Such runs satisfy no required check."),
  "runner-workflow": text
    .optional()
    .describe("For the App: the workflow file that it starts on your own runner, instead of running a model."),
};
