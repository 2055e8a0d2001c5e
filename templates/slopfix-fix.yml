# Keeps one pull request of verified cleanups up to date.
# Turn on "Allow GitHub Actions to create and approve pull requests" under Settings > Actions > General.
name: slopfix fix

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

concurrency:
  group: slopfix-fix

jobs:
  fix:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          # Keeps the token out of git's config, where the project's tests could read it.
          persist-credentials: false

      - uses: actions/setup-node@v6
        with:
          node-version: 22

      # Replace this with whatever your tests need.
      - name: Install the project's dependencies
        if: hashFiles('package-lock.json') != ''
        run: npm ci

      - uses: OWNER/slopfix@REF
        with:
          mode: fix
          timeout: 45m
          # Pull requests opened with the default token start no CI. To have it run, use another:
          # token: ${{ secrets.SLOPFIX_TOKEN }}
        # Without a model's key, only the rules make fixes.
        # env:
        #   ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}
