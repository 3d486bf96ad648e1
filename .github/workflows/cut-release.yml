name: Cut a release branch
on:
  workflow_dispatch:
    inputs:
      line: { description: "The release line, such as 1.2", type: string, required: true }
permissions: { contents: write, actions: write }
concurrency: release
jobs:
  cut:
    runs-on: ubuntu-latest
    env:
      LINE: ${{ inputs.line }}
    steps:
      - uses: actions/checkout@v5
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v5
        with: { node-version: 24 }
      - run: npm ci --ignore-scripts --omit=optional
      - run: node scripts/release/cut.mjs "$LINE"
      - name: Start CI, which a push with this token does not
        run: gh workflow run ci.yml --ref "release/v${LINE#v}"
        env:
          GH_TOKEN: ${{ github.token }}
