import { appendFile, writeFile } from "node:fs/promises";
import { execa } from "execa";
import { type ActionReport, runReport, scanReport } from "../report/action-report.ts";
import { exitCodes } from "../utils/errors.ts";
import { packageFile } from "../utils/package-files.ts";

// The entry point of action.yml, which passes each input as a SLOPFIX_ variable so that no shell ever parses one.

const mode = input("MODE");
if (mode === "scan" || mode === "fix") {
  process.exitCode = await act(mode);
} else {
  process.stderr.write(`slopfix: The action's mode must be scan or fix, not ${JSON.stringify(mode)}.\n`);
  process.exitCode = exitCodes.usage;
}

async function act(mode: "scan" | "fix"): Promise<number> {
  const cli = packageFile("dist/cli/bin.js");
  const args = [
    ...(mode === "scan" ? scanArguments() : fixArguments()),
    ...flag("profile"),
    ...lines("ARGS"),
    "--",
    ...lines("PATHS"),
  ];

  const { stdout, exitCode } = await execa(process.execPath, [cli, ...args], { stderr: "inherit", reject: false });
  if (stdout.startsWith("{")) await publish((mode === "scan" ? scanReport : runReport)(JSON.parse(stdout)));
  else process.stdout.write(stdout);
  return exitCode ?? exitCodes.interrupted;
}

function scanArguments(): string[] {
  const pullRequestBase = process.env.GITHUB_BASE_REF;
  const since = input("SINCE") || (pullRequestBase && `origin/${pullRequestBase}`);

  return [
    "scan",
    "--format=json",
    ...(since ? [`--since=${since}`] : []),
    ...(pullRequestBase && input("COMMENT") === "true" ? ["--comment"] : []),
    ...["fail-below", "fail-on"].flatMap(flag),
  ];
}

function fixArguments(): string[] {
  return ["run", "--pr", "--json", ...["since", "test-command", "agent", "max-cost", "timeout", "shard"].flatMap(flag)];
}

async function publish({ headline, summary, outputs }: ActionReport): Promise<void> {
  const { GITHUB_OUTPUT, GITHUB_STEP_SUMMARY } = process.env;
  const assignments = Object.entries(outputs).map(([name, value]) => `${name}=${value}\n`);

  process.stdout.write(`${headline}\n`);
  if (GITHUB_OUTPUT) await appendFile(GITHUB_OUTPUT, assignments.join(""));
  // The file is this step's own. A scan that could not comment has already put the same report in it.
  if (GITHUB_STEP_SUMMARY) await writeFile(GITHUB_STEP_SUMMARY, summary);
}

function flag(name: string): string[] {
  const value = input(name.toUpperCase().replaceAll("-", "_"));
  return value ? [`--${name}=${value}`] : [];
}

function lines(name: string): string[] {
  return input(name)
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

function input(name: string): string {
  return process.env[`SLOPFIX_${name}`]?.trim() ?? "";
}
