- id: docvouch
  name: docvouch
  description: Reports the lines of the docs that this commit makes false.
  language: node
  entry: docvouch check
  args: [--base, HEAD]
  pass_filenames: false
  always_run: true
  stages: [pre-commit, manual]
  minimum_pre_commit_version: 3.2.0
