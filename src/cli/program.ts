import { Command, Option } from "commander";
import { agentProviders, severities, verifyModes } from "../config/choices.ts";
import { version } from "../utils/package-files.ts";
import { duration, numberFrom, passList, shard } from "./flag-values.ts";

const scanFormats = ["text", "json", "sarif", "markdown", "html", "badge"];

/** Each command's code is loaded only when it runs. */
export function createProgram(exitWith: (code: number) => void): Command {
  const program = new Command("slopfix")
    .description("Cleans the bloat that coding models leave in a git repository, as small verified commits.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(asOneLine(text)) });

  declareRun(program).action(async (paths, flags) =>
    exitWith(await (await import("./run.ts")).runCommand(paths, flags)),
  );
  declareScan(program).action(async (paths, flags) =>
    exitWith(await (await import("./scan.ts")).scanCommand(paths, flags)),
  );

  withConfigFlags(program.command("explain"))
    .description("describe a rule and when its fix is safe, or list the rules")
    .argument("[rule]")
    .action(async (rule, flags) => (await import("./explain.ts")).explainCommand(rule, flags));

  program
    .command("init")
    .description("write a commented .slopfix.yml and .slopignore")
    .option("--workflows [action]", "also write GitHub workflows that use slopfix's action, given as owner/repo@ref")
    .action(async (flags) => (await import("./init.ts")).initCommand(flags));

  withConfigFlags(program.command("doctor"))
    .description("show what is detected, run the baseline in a worktree, and explain what is wrong")
    .option("--test-command <cmd>", "a shell command that runs the tests (default: detected)")
    .action(async (flags) => exitWith(await (await import("./doctor.ts")).doctorCommand(flags)));

  return program;
}

function declareRun(program: Command): Command {
  const command = program
    .command("run")
    .description("clean HEAD and put the verified commits on a branch")
    .argument("[paths...]", "files or folders to clean (default: the current folder)")
    .addOption(
      new Option("--dry-run", "clean the working tree as it is and print the diff").conflicts(["apply", "branch"]),
    )
    .addOption(
      new Option("--apply", "clean the working tree as it is and bring the result into the checkout").conflicts(
        "branch",
      ),
    )
    .addOption(new Option("--pr", "push the branch and open or update its pull request").conflicts(["dryRun", "apply"]))
    .option("--branch <name>", "the branch for the commits (default: slopfix/cleanup)")
    .option("--passes <a,b>", "the passes to run (default: all)", passList)
    .option("--since <ref>", "clean only lines changed since the merge base with this ref")
    .option("--shard <K/N>", "clean only part K of N, on a branch of its own", shard)
    .option("--interactive", "pick the fixes before they are verified")
    .option("--unsafe", "also commit agents' rewrites that the tests do not reach")
    .option("--test-command <cmd>", "a shell command that runs the tests (default: detected)")
    .addOption(new Option("--verify <when>", "when the checks run (default: pass)").choices(verifyModes))
    .option("--timeout <duration>", "stop after this long, such as 30m, and deliver what is verified", duration)
    .addOption(
      new Option("--agent <name>", "who takes the findings that need judgement (default: auto)").choices(
        agentProviders,
      ),
    )
    .option("--agent-command <cmd>", "a program to use as the agent; it gets the prompt on stdin")
    .option("--model <id>", "the agent's model")
    .option("--base-url <url>", "a compatible model server")
    .option("--jobs <n>", "how many agents work at once (default: 4)", numberFrom(1, 64))
    .option("--deep", "have agents sweep every file, not only the findings")
    .option("--max-cost <usd>", "the most to spend on models (default: 5)", numberFrom(0))
    .option("--json", "print the result as one JSON object")
    .option("--html <file>", "also write a page with each fix, its diff and its evidence");
  return withConfigFlags(command);
}

function declareScan(program: Command): Command {
  const command = program
    .command("scan")
    .description("list findings and score the code; changes nothing")
    .argument("[paths...]", "files or folders to report on (default: the current folder)")
    .addOption(new Option("--format <format>", "the form of the report").choices(scanFormats).default("text"))
    .option("--output <file>", "write the report to a file instead of stdout")
    .option("--all", "list every finding in the text report")
    .option("--since <ref>", "report only what is new against the merge base with this ref")
    .option("--comment", "with --since, keep one comment with the report on the pull request")
    .option("--baseline <file>", "leave out the findings in this file (default: .slopfix-baseline.json, if present)")
    .option("--write-baseline", "record the current findings in the baseline file")
    .option("--history <file>", "add this scan's score to a history file")
    .option("--fail-below <score>", "exit 1 if the score is lower", numberFrom(0, 100))
    .addOption(new Option("--fail-on <severity>", "exit 1 on a finding this severe or worse").choices(severities));
  return withConfigFlags(command);
}

function withConfigFlags(command: Command): Command {
  return command
    .option("--profile <name>", "use a profile from .slopfix.yml")
    .option("--no-plugins", "do not load the plugins that .slopfix.yml names");
}

function asOneLine(commanderMessage: string): string {
  const message = commanderMessage
    .replace(/^error: /, "")
    .trim()
    .replaceAll("\n", " ");
  return `slopfix: ${message}${/[.?)]$/.test(message) ? "" : ". See --help."}\n`;
}
