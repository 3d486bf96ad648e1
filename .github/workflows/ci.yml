name: CI
on:
  push: { branches: [main, "release/v*"] }
  pull_request:
  workflow_dispatch:
permissions: { contents: read }
jobs:
  ci:
    strategy:
      fail-fast: false
      matrix: { node: [20, 24] }
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with: { fetch-depth: 0, persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: "${{ matrix.node }}", cache: npm }
      - run: .ci/run
