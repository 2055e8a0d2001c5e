import { z } from "zod";
import { agentProviders, passNames, severities, verifyModes } from "./choices.ts";
import { parseDuration } from "./duration.ts";

const duration = z
  .string()
  .refine((text) => parseDuration(text) !== undefined, "expected a duration such as 90s or 30m");
const command = z.string().min(1);
const check = z.union([command, z.literal(false)], "expected a shell command, or false").optional();
const ruleSettings = z.record(z.string(), z.enum(["off", ...severities]));

const checks = z.strictObject({
  test: check.describe("The test command, or false for none. Detected by default."),
  typecheck: check.describe("The type check command, or false for none. Detected by default."),
  lint: check.describe("The lint command, or false for none. Detected by default."),
  build: check.describe("The build command, or false for none. Detected by default."),
  results: z.string().optional().describe("A glob for the JUnit XML or CTRF files that the test command writes."),
  timeout: duration.optional().describe("The limit for one check. Scaled from the baseline by default."),
  passEnv: z.array(z.string()).default([]).describe("Model and forge keys that the checks may see."),
});

const agent = z.strictObject({
  provider: z.enum(agentProviders).default("auto").describe("auto uses ANTHROPIC_API_KEY or OPENAI_API_KEY if set."),
  command: command.optional().describe("A program to use as the agent. It gets the prompt on stdin."),
  model: z.string().min(1).optional().describe("The model's id."),
  baseUrl: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe("The address of a compatible model server."),
  jobs: z.int().min(1).max(64).default(4).describe("How many agents work at once."),
  deep: z.boolean().default(false).describe("Also sweep every JS, TS and Python file, not only the findings."),
  suggest: z.boolean().default(false).describe("Also pay for rewrites that the tests do not reach, as suggestions."),
  maxCost: z.number().min(0).default(5).describe("The most that a run may spend, in US dollars."),
  maxTokens: z.int().positive().optional().describe("The most tokens that a run may use, for a model with no price."),
  price: z
    .strictObject({ input: z.number().min(0), output: z.number().min(0) })
    .optional()
    .describe("The model's price in US dollars per million tokens."),
});

const scan = z.strictObject({
  failBelow: z.number().min(0).max(100).optional().describe("Exit 1 when the score is lower."),
  failOn: z.enum(severities).optional().describe("Exit 1 on a finding of this severity or worse."),
  baseline: z.string().optional().describe("A file of known findings, which are not reported."),
  history: z.string().optional().describe("A file to which each scan adds its score."),
});

const pr = z.strictObject({
  base: z.string().optional().describe("The branch to merge into. By default the one that is checked out."),
  maxFixes: z.int().positive().default(50).describe("The most fixes in one pull request."),
  maxLines: z.int().positive().default(1000).describe("The most changed lines in one pull request."),
});

export const settingsSchema = z.strictObject({
  passes: z
    .array(z.enum(passNames))
    .default([...passNames])
    .describe("The passes to run. Their order is fixed."),
  verify: z.enum(verifyModes).default("pass").describe("When the checks run."),
  branch: z.string().min(1).default("slopfix/cleanup").describe("The branch that the commits land on."),
  timeout: duration.optional().describe("Stop after this long and deliver what is verified."),
  unsafe: z.boolean().default(false).describe("Commit agents' rewrites that the tests do not reach."),
  setup: command.optional().describe("A command to run once in the worktree, before the baseline."),
  copy: z.array(z.string()).default([]).describe("Git-ignored files that the checks need, such as .env."),
  checks: checks.prefault({}),
  agent: agent.prefault({}),
  rules: ruleSettings.default({}).describe("A severity, or off, for each rule named."),
  overrides: z
    .array(z.strictObject({ paths: z.array(z.string()).min(1), rules: ruleSettings }))
    .default([])
    .describe("Rule settings for paths, in gitignore syntax. Later entries win."),
  plugins: z.array(z.string()).default([]).describe("Modules that add rules."),
  scan: scan.prefault({}),
  pr: pr.prefault({}),
});

export const configFileSchema = settingsSchema.extend({
  version: z.literal(1).optional().describe("The version of this file's format."),
  profiles: z.record(z.string(), settingsSchema).default({}).describe("Named settings that --profile lays on top."),
});

export type Settings = z.output<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;
