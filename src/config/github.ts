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
    .describe("Commit through GitHub's API, so that GitHub signs the commits."),
  "dispatch-workflows": listOf(text).default([]).describe("Workflow files to start on the bot's branch after a push."),
  "runner-workflow": text
    .optional()
    .describe("For the App: the workflow file that it starts on your own runner, instead of running a model."),
};
