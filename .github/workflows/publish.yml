name: Publish a release
on:
  workflow_dispatch:
    inputs:
      version: { description: "The version, such as 1.2.0 or 1.2.0-rc.1", type: string, required: true }
permissions: { contents: write, pull-requests: write }
concurrency: release
jobs:
  publish:
    runs-on: ubuntu-latest
    env:
      VERSION: ${{ inputs.version }}
    steps:
      - uses: actions/checkout@v5
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v5
        with: { node-version: 24 }
      - run: npm ci --ignore-scripts --omit=optional
      - name: Commit the version and tag it
        id: tag
        run: |
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          node scripts/release/tag.mjs "$VERSION"
        env:
          PRERELEASES: ${{ vars.PRERELEASES }}
      - name: Pack the tagged commit
        run: |
          npm ci --ignore-scripts
          npm pack --pack-destination "$RUNNER_TEMP"
          node scripts/release/notes.mjs "$VERSION" > "$RUNNER_TEMP/notes.md"
      - name: Publish on GitHub
        run: |
          gh release view "$TAG" > /dev/null 2>&1 ||
            gh release create "$TAG" --verify-tag --notes-file "$RUNNER_TEMP/notes.md" --prerelease="$PRERELEASE" --latest="$LATEST"
          gh release upload "$TAG" "$RUNNER_TEMP"/docvouch-*.tgz --clobber
        env:
          GH_TOKEN: ${{ github.token }}
          TAG: ${{ steps.tag.outputs.tag }}
          PRERELEASE: ${{ steps.tag.outputs.prerelease }}
          LATEST: ${{ steps.tag.outputs.latest }}
      - id: sync
        run: node scripts/release/sync.mjs "$VERSION"
      - name: Open the sync pull request
        if: steps.sync.outputs.branch != ''
        run: |
          [ "$(gh pr list --head "$BRANCH" --state all --json number --jq length)" != 0 ] ||
            gh pr create --base main --head "$BRANCH" --title "Sync $TAG to main" --body "Brings the version and fixes of $TAG to main. Use a merge commit."
        env:
          GH_TOKEN: ${{ github.token }}
          TAG: ${{ steps.tag.outputs.tag }}
          BRANCH: ${{ steps.sync.outputs.branch }}
