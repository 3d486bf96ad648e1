name: docvouch
description: Keep a repository's README and docs true to its code, with a model that runs on the runner.
branding:
  icon: book-open
  color: green

inputs:
  token:
    description: The token to push, open pull requests and comment with. An App's token lets them start CI.
    default: ${{ github.token }}
  model:
    description: "`auto`, `none`, a `.gguf` path, an `hf:` URI or a server's URL. `DOCVOUCH_MODEL`, then `auto`, unless set."
  adapter:
    description: A GGUF LoRA adapter to load with the model.
  branch:
    description: The branch whose docs to update, kept or not, instead of the event's. Pull request and comment events ignore it.
  fail-on-findings:
    description: Fail the step when there is a finding, with or without a fix.
    default: "false"

outputs:
  status:
    description: "For a docs pull request `created`, `updated`, `unchanged`, `closed` or `nothing`. Otherwise `reviewed`, `answered` or `skipped`."
    value: ${{ steps.with-model.outputs.status || steps.job.outputs.status }}
  pull-request-number:
    description: The number of the docs pull request, or of the one that was reviewed. Empty if there is none.
    value: ${{ steps.with-model.outputs.pull-request-number || steps.job.outputs.pull-request-number }}
  pull-request-url:
    description: The address of that pull request.
    value: ${{ steps.with-model.outputs.pull-request-url || steps.job.outputs.pull-request-url }}
  findings:
    description: The number of findings.
    value: ${{ steps.with-model.outputs.findings || steps.job.outputs.findings }}

# A self-hosted runner keeps its own disk between jobs, so only a hosted one uses the Actions cache.
# Actions are pinned to a commit, since a policy that requires that reaches into a composite action.
runs:
  using: composite
  steps:
    - uses: actions/setup-node@249970729cb0ef3589644e2896645e5dc5ba9c38 # v6.5.0
      with:
        node-version: 24
        package-manager-cache: false

    - id: prepare
      shell: bash
      run: node "$GITHUB_ACTION_PATH/src/action/prepare.ts"
      env:
        INPUT_MODEL: ${{ inputs.model }}

    - id: install
      if: runner.environment != 'self-hosted'
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.prepare.outputs.home }}/node_modules
        key: docvouch-install-${{ steps.prepare.outputs.install-key }}

    - if: steps.install.outputs.cache-hit != 'true'
      shell: bash
      working-directory: ${{ steps.prepare.outputs.home }}
      run: npm ci --omit=dev --omit=optional --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error

    - if: steps.install.outputs.cache-hit != 'true' && steps.prepare.outputs.saves == 'true'
      uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.prepare.outputs.home }}/node_modules
        key: docvouch-install-${{ steps.prepare.outputs.install-key }}

    - if: runner.environment != 'self-hosted'
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.prepare.outputs.cache }}/repositories
        key: docvouch-index-${{ github.sha }}-${{ github.run_id }}
        restore-keys: docvouch-index-

    # This run stops, and sets `needs-model`, at the first piece of prose that a local model must write.
    - id: job
      shell: bash
      run: node "$DOCVOUCH_HOME/src/action/main.ts" --without-model-stack
      env:
        DOCVOUCH_HOME: ${{ steps.prepare.outputs.home }}
        NODE_USE_ENV_PROXY: "1"
        INPUT_TOKEN: ${{ inputs.token }}
        INPUT_MODEL: ${{ inputs.model }}
        INPUT_ADAPTER: ${{ inputs.adapter }}
        INPUT_BRANCH: ${{ inputs.branch }}
        INPUT_FAIL_ON_FINDINGS: ${{ inputs.fail-on-findings }}

    - id: stack
      if: steps.job.outputs.needs-model == 'true' && runner.environment != 'self-hosted'
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.prepare.outputs.cache }}/stack
        key: ${{ steps.job.outputs.stack-key }}

    - id: models
      if: steps.job.outputs.needs-model == 'true' && runner.environment != 'self-hosted'
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.prepare.outputs.cache }}/models
        key: ${{ steps.prepare.outputs.models-prefix }}
        restore-keys: ${{ steps.prepare.outputs.models-prefix }}

    - id: with-model
      if: steps.job.outputs.needs-model == 'true'
      shell: bash
      run: node "$DOCVOUCH_HOME/src/action/main.ts"
      env:
        DOCVOUCH_HOME: ${{ steps.prepare.outputs.home }}
        NODE_USE_ENV_PROXY: "1"
        INPUT_TOKEN: ${{ inputs.token }}
        INPUT_MODEL: ${{ inputs.model }}
        INPUT_ADAPTER: ${{ inputs.adapter }}
        INPUT_BRANCH: ${{ inputs.branch }}
        INPUT_FAIL_ON_FINDINGS: ${{ inputs.fail-on-findings }}

    - if: >-
        !cancelled() && steps.prepare.outputs.saves == 'true' &&
        steps.with-model.outputs.has-stack == 'true' && steps.stack.outputs.cache-hit != 'true'
      uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.prepare.outputs.cache }}/stack
        key: ${{ steps.job.outputs.stack-key }}

    - if: >-
        !cancelled() && steps.prepare.outputs.saves == 'true' && steps.with-model.outputs.models-key &&
        steps.with-model.outputs.models-key != steps.models.outputs.cache-matched-key
      uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.prepare.outputs.cache }}/models
        key: ${{ steps.with-model.outputs.models-key }}

    # The index is small, and a release line needs its own.
    - if: >-
        !cancelled() && runner.environment != 'self-hosted' &&
        (steps.with-model.outputs.save-index == 'true' || steps.job.outputs.save-index == 'true')
      uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.prepare.outputs.cache }}/repositories
        key: docvouch-index-${{ github.sha }}-${{ github.run_id }}
