import { count } from "../../../utils/text.ts";
import { labelOf, nameOf, type Outcome, type Reference } from "../check.ts";
import type { Baseline, Regression } from "../check-suite.ts";
import { stagesOf } from "../checker.ts";
import type { Proofs } from "../proof/prove-checks.ts";
import { merge, totalsOf } from "../results/test-result.ts";
import type { TakenBaseline } from "./baseline.ts";
import type { Remedies } from "./remedies.ts";
import { describeFlaw } from "./unusable.ts";

export function describeBaseline(
  taken: TakenBaseline,
  proofs: Proofs,
  remedies: Remedies,
): Omit<Baseline, "log" | "durationMs"> {
  const running = stagesOf(proofs.running).flat();
  const proven = running.filter(({ isUnproven }) => !isUnproven);
  const tests = merge(proven.map(({ outcome }) => outcome.tests));

  const leftOut = [
    ...taken.unusable.map(({ reference, flaw }) => ({ check: reference.check, what: flaw.what })),
    ...proofs.unproven.map(({ check, outcome }) => ({ check, what: whyUnproven(outcome) })),
  ];
  const all = [...proven, ...proofs.unproven, ...taken.unusable.map(({ reference }) => reference)];

  return {
    checks: running.map(({ check }) => nameOf(check)),
    proven: proven.map(({ check }) => nameOf(check)),
    leftOut: leftOut.map(({ check, what }) => ({ ...nameOf(check), reason: what })),
    installCommands: remedies.installCommands(all),
    proofRuns: proofs.runs,
    hasTests: proven.some(({ check }) => check.kind === "test"),
    tests: tests && totalsOf(tests),
    flaky: running.flatMap(flakyTestsOf),
    runs: running.some(({ flaky }) => flaky) ? 2 : 1,
    notes: [
      ...leftOut.map(({ check, what }) => {
        const stillRuns = running.some((reference) => reference.check === check);
        const veto = stillRuns ? " It still runs, in case it fails, but its passing counts for nothing." : "";
        return `Left out: ${describeFlaw(check, { what })}.${veto}`;
      }),
      ...proven.flatMap(remarksOn),
      ...remedies.ignoredFiles(all),
    ],
  };
}

function whyUnproven({ exitCode }: Outcome): string {
  const behaviour = exitCode === 0 ? "passes even" : "already fails, and reports nothing new";
  return `${behaviour} when the code is broken on purpose`;
}

function flakyTestsOf({ check, flaky = [] }: Reference): Regression[] {
  return flaky.map((name) => ({ check: check.kind, command: labelOf(check), name, problem: "failed" }));
}

/** What the user should know of a check that fails on the baseline and is used all the same. */
function remarksOn({ check, outcome }: Reference): string[] {
  const { exitCode, tests, diagnostics } = outcome;
  const command = labelOf(check);
  if (exitCode === 0) return [];
  if (check.kind !== "test")
    return [`\`${command}\` already reports ${count(diagnostics.length, "problem")}; only new ones count.`];
  return totalsOf(tests ?? []).failed > 0
    ? []
    : [`\`${command}\` fails although none of its tests do, so only the tests are compared, not its exit code.`];
}
