# The GitHub App's manifest. `docvouch serve --register URL` sends it to GitHub with that server's addresses added.
name: docvouch
description: Keeps the README and docs true to the code, with a model that runs on our own hardware.
public: false

# Installation events always arrive, and cannot be listed here.
default_events:
  - check_run
  - check_suite
  - issue_comment
    - merge_group
  - pull_request

  - push
  - release
  - workflow_run

default_permissions:
  # Starting a workflow on your own runner, or on the bot's branch. Without either, it can be removed.
  actions: write
  checks: write
  # Reading the code, and pushing the bot's branch.
  contents: write
  # Hearing of comments, and keeping the issue of findings. With `read`, they are in the check run only.
  issues: write
  # Only to hear of merge groups, so that the review can be a required check.
  merge_queues: read
  metadata: read
  pull_requests: write
