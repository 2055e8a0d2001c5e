# Keeps one comment on each pull request with the findings that it adds and the change in score.
name: slopfix scan

on:
  pull_request:

permissions:
  contents: read
  pull-requests: write

concurrency:
  group: slopfix-scan-${{ github.event.pull_request.number }}
  cancel-in-progress: true

jobs:
  scan:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          # The scan compares with the merge base.
          fetch-depth: 0
          persist-credentials: false

      - uses: actions/setup-node@v6
        with:
          node-version: 22

      - uses: OWNER/slopfix@REF
        with:
          mode: scan
          # fail-on: error
