// Apart from the schema, so that the command line can list them without loading it.

export const verifyModes = ["pass", "fix", "end", "none"] as const;
export const agentProviders = ["auto", "none", "anthropic", "openai", "claude-code", "codex"] as const;
