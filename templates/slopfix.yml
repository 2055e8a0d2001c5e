# Settings for slopfix. Every key is optional: flags come first, then --profile, then this file, then the defaults.
version: 1

# passes: [imports, debug, comments, dead-code, inline, duplication, over-engineering]
# verify: pass                # run the checks after each pass, each fix, or once at the end
# branch: slopfix/cleanup
# timeout: 30m                # then deliver what is verified

# setup: npm run codegen      # runs once in the worktree, before the baseline
# copy: [.env]                # git-ignored files that the checks need

# checks:                     # detected by default; false turns one off
#   test: npm test
#   typecheck: npx tsc --noEmit
#   lint: false
#   build: false

# agent:
#   provider: auto            # or none, anthropic, openai, claude-code, codex
#   jobs: 4
#   maxCost: 5                # US dollars a run

# rules:                      # off, info, warning or error; "slopfix explain" lists the rules
#   banner-comment: off

# overrides:
#   - paths: [scripts/]
#     rules:
#       debug-log: off

# scan:
#   failBelow: 80
#   failOn: error
#   history: .slopfix-history.json

# pr:                         # for "slopfix run --pr"
#   maxFixes: 50
#   maxLines: 1000

# profiles:                   # chosen with --profile
#   quick:
#     passes: [imports, debug]
#     agent:
#       provider: none
