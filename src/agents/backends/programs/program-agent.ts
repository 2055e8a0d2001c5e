import type { ProcessOptions, ProcessResult } from "../../../utils/process/run-process.ts";
import { type Budget, type Charge, noCharge } from "../../budget/budget.ts";
import type { Agent, AgentOutcome } from "../agent.ts";
import { Health } from "../health.ts";
import { type RecordedJob, withRecording } from "../recorded-job.ts";
import { restoreSecrets } from "./restore-secrets.ts";

/** A program that edits the worktree itself, given the prompt on stdin. */
interface Program {
  label: string;
  notice: string;
  /** What to do when it cannot be started. */
  remedy: string;
  env: NodeJS.ProcessEnv;
  budget: Budget;
  /** What to set aside for one task. A share of it will do when little of the budget is left. */
  allowance: Charge;
  /** Ends the prompt, for what is true of this program alone. */
  postscript?: string;
  start(options: ProcessOptions, allowance: Charge): Promise<ProcessResult>;
  interpret(result: ProcessResult): ProgramReport;
}

export interface ProgramReport {
  outcome: AgentOutcome;
  /** Undefined when the program did not say, in which case the whole allowance counts as spent. */
  charge?: Charge;
}

const timeoutMinutes = 15;
const shares = [1, 0.5, 0.25, 0.1];

export function programAgent(program: Program): Agent {
  const { label, notice, env, budget } = program;
  const health = new Health();
  const keys = Object.keys(env).flatMap((name) => (/_(API_KEY|TOKEN)$/.test(name) ? [env[name]] : []));

  return {
    label,
    notice,
    spentUsd: () => budget.spentUsd(),
    work: (job) =>
      withRecording(job, { label, keys }, async (recordedJob) => {
        const attempt = health.begin();
        const outcome = await runOnce(program, health, recordedJob);
        if (outcome.status === "unavailable") return health.giveUp(outcome.reason);
        if (outcome.status === "failed") return attempt.fail(outcome.reason);
        if (outcome.status === "out-of-budget") return outcome;

        attempt.succeed();
        return (await restoreSecrets(recordedJob)) ?? outcome;
      }),
  };
}

/** The end of what a program printed, which is where it says what went wrong, less indented stack frames. */
export function lastWords({ exitCode, stderr, stdout }: ProcessResult): string {
  const ending = exitCode === undefined ? "was killed" : `exited with code ${exitCode}`;
  const lines = (stderr.trim() || stdout.trim()).split("\n").filter((line) => /^\S/.test(line));
  return lines.length === 0 ? ending : `${ending}: ${lines.slice(-4).join("\n")}`;
}

async function runOnce(program: Program, health: Health, job: RecordedJob): Promise<AgentOutcome> {
  const { label, env, budget, allowance, postscript } = program;
  const { worktree: cwd, signal, instructions, task } = job;

  const offers = shares.map((share) => ({ usd: allowance.usd * share, tokens: allowance.tokens * share }));
  const reservation = await budget.reserve(offers, signal);
  if (reservation === undefined || health.outage) {
    reservation?.settle(noCharge);
    return health.outage ?? budget.exhausted();
  }

  let charge = reservation.offer;
  try {
    const input = `${[instructions, task, postscript].filter(Boolean).join("\n\n")}\n`;
    const result = await program.start({ cwd, env, input, signal, timeoutMs: timeoutMinutes * 60_000 }, charge);
    job.record("exit", { exitCode: result.exitCode, stdout: result.stdout, stderr: result.stderr });

    if (result.startError !== undefined) {
      charge = noCharge;
      return { status: "unavailable", reason: `${label} cannot be started (${result.startError}). ${program.remedy}` };
    }
    if (result.timedOut) return { status: "failed", reason: `${label} did not finish in ${timeoutMinutes} minutes` };

    const report = program.interpret(result);
    charge = report.charge ?? charge;
    return report.outcome;
  } finally {
    reservation.settle(charge);
  }
}
