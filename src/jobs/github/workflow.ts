export interface WorkflowOptions {
  /** Where the Action lives, as `owner/repository@ref`. */
  uses: string;
  /** The workflow that the App starts on a self-hosted GPU runner, instead of one that follows events itself. */
  forApp?: boolean;
}

// No ordinary GitHub account has an underscore, so a placeholder left in place runs no stranger's code.
export const PLACEHOLDER_OWNER = "YOUR_ORG";

export const WORKFLOW_FILE = ".github/workflows/docvouch.yml";

const ON_EVENTS = `on:
  push: { branches-ignore: ["docvouch/**"], tags: ["v*"] }
  pull_request: { types: [opened, reopened, synchronize, closed] }
  issue_comment: { types: [created] }
  merge_group:
  workflow_dispatch:
permissions: { contents: write, pull-requests: write, issues: write }
concurrency: docvouch-\${{ github.event.comment.id || github.event.number || github.ref }}
jobs:
  docs:
    if: \${{ !github.event.comment || startsWith(github.event.comment.body, '/docvouch') }}
    runs-on: ubuntu-latest
    timeout-minutes: 45`;

const ON_DISPATCH = `run-name: docvouch \${{ inputs.correlation }}
on:
  workflow_dispatch:
    inputs: { branch: { type: string }, pull-request: { type: string }, correlation: { type: string } }
permissions: { contents: write, pull-requests: write, issues: write }
concurrency: docvouch-\${{ inputs.pull-request || inputs.branch || github.ref_name }}
jobs:
  docs:
    runs-on: [self-hosted, gpu]
    timeout-minutes: 45`;

/** The workflow that `docvouch init` writes. It needs no checkout, since the Action fetches what it reads. */
export function workflowText({ uses, forApp }: WorkflowOptions): string {
  return `name: docvouch\n${forApp ? ON_DISPATCH : ON_EVENTS}\n    steps:\n      - uses: ${uses}\n`;
}
