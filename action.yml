name: slopfix
description: Scans pull requests for the bloat that coding models leave, or keeps one pull request of verified fixes.

branding:
  icon: scissors
  color: green

inputs:
  mode:
    description: scan reports findings; fix cleans the code and keeps one pull request up to date.
    default: scan
  token:
    description: The token for comments, pushes and pull requests.
    default: ${{ github.token }}
  working-directory:
    description: The folder to run in.
    default: .
  paths:
    description: Files or folders to work on, one to a line.
  profile:
    description: A profile from .slopfix.yml.
  since:
    description: Only what is new against this ref. A scan of a pull request uses its base by default.
  comment:
    description: In scan mode, whether to keep a comment on the pull request.
    default: "true"
  fail-below:
    description: In scan mode, fail if the score is lower.
  fail-on:
    description: In scan mode, fail on a finding of this severity or worse (info, warning or error).
  test-command:
    description: In fix mode, the command that runs the tests. Detected by default.
  agent:
    description: In fix mode, auto, none, anthropic, openai, claude-code or codex.
  max-cost:
    description: In fix mode, the most to spend on models, in US dollars.
  timeout:
    description: In fix mode, when to stop and deliver what is verified, such as 45m.
  shard:
    description: In fix mode, the part to clean, as K/N. Each part has a pull request of its own.
  args:
    description: More arguments for the command, one to a line, such as --passes=imports,debug.

outputs:
  score:
    description: The score from 0 to 100; in fix mode, with the fixes.
    value: ${{ steps.slopfix.outputs.score }}
  graded:
    description: In scan mode, false if no JS, TS or Python source was read, so that the score says nothing of the code.
    value: ${{ steps.slopfix.outputs.graded }}
  findings:
    description: In scan mode, the number of findings.
    value: ${{ steps.slopfix.outputs.findings }}
  fixes:
    description: In fix mode, the number of verified fixes.
    value: ${{ steps.slopfix.outputs.fixes }}
  pr-url:
    description: In fix mode, the address of the pull request, if there is one.
    value: ${{ steps.slopfix.outputs.pr-url }}
  pr-action:
    description: In fix mode, opened, updated, unchanged, closed, kept, left-alone, overtaken or none.
    value: ${{ steps.slopfix.outputs.pr-action }}

runs:
  using: composite
  steps:
    # With the job's own Node.js: setting up another would change the one that the project's tests run on.
    - id: build
      name: Build slopfix
      shell: bash
      run: |
        if ! node -e 'const [major, minor] = process.versions.node.split(".").map(Number); process.exit(major * 100 + minor < 2019 ? 1 : 0)'; then
          echo "::error::slopfix needs Node.js 20.19 or later. Add actions/setup-node before it."
          exit 2
        fi
        cd "$GITHUB_ACTION_PATH"
        if [ ! -f dist/cli/action.js ]; then
          npm ci --include=dev --ignore-scripts --no-audit --no-fund
          npm run build
        fi

    - id: cache
      name: Find the agent cache
      if: inputs.mode == 'fix'
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: |
        folder="$(git rev-parse --path-format=absolute --git-common-dir)/slopfix/agent-cache"
        mkdir -p "$folder"
        echo "path=$folder" >> "$GITHUB_OUTPUT"

    - id: restore
      name: Restore the agent cache
      if: inputs.mode == 'fix'
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.cache.outputs.path }}
        key: slopfix-agents-${{ github.job }}-${{ inputs.shard || 'all' }}-${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: slopfix-agents-${{ github.job }}-${{ inputs.shard || 'all' }}-

    - id: slopfix
      name: Run slopfix
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        SLOPFIX_MODE: ${{ inputs.mode }}
        SLOPFIX_PATHS: ${{ inputs.paths }}
        SLOPFIX_PROFILE: ${{ inputs.profile }}
        SLOPFIX_SINCE: ${{ inputs.since }}
        SLOPFIX_COMMENT: ${{ inputs.comment }}
        SLOPFIX_FAIL_BELOW: ${{ inputs.fail-below }}
        SLOPFIX_FAIL_ON: ${{ inputs.fail-on }}
        SLOPFIX_TEST_COMMAND: ${{ inputs.test-command }}
        SLOPFIX_AGENT: ${{ inputs.agent }}
        SLOPFIX_MAX_COST: ${{ inputs.max-cost }}
        SLOPFIX_TIMEOUT: ${{ inputs.timeout }}
        SLOPFIX_SHARD: ${{ inputs.shard }}
        SLOPFIX_ARGS: ${{ inputs.args }}
      run: node "$GITHUB_ACTION_PATH/dist/cli/action.js"

    # Also after a failure, since the answers in it are paid for.
    - name: Save the agent cache
      if: always() && steps.restore.outputs.cache-primary-key
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.cache.outputs.path }}
        key: ${{ steps.restore.outputs.cache-primary-key }}
