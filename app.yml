# The GitHub App's manifest. `docvouch serve --register URL` sends it to GitHub with that server's addresses added.
name: docvouch
description: Keeps the README and docs true to the code, with a model that runs on our own hardware.
public: false

# Installation events always arrive, and cannot be listed here.
default_events:
  - check_run
  - check_suite
  - issue_comment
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
  # Only to hear of comments, since GitHub counts those on a pull request as an issue's.
  issues: read
  metadata: read
  pull_requests: write
