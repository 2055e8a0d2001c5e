// Apart from the schema, so that the command line can list them without loading it.

export const passNames = [
  "imports",
  "debug",
  "comments",
  "dead-code",
  "inline",
  "duplication",
  "over-engineering",
] as const;
export const severities = ["info", "warning", "error"] as const;
export const verifyModes = ["pass", "fix", "end", "none"] as const;
export const agentProviders = ["auto", "none", "anthropic", "openai", "claude-code", "codex"] as const;
