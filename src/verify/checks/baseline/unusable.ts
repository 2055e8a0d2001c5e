import { stripVTControlCharacters } from "node:util";
import { exitCodes, SlopfixError } from "../../../utils/errors.ts";
import { type Check, labelOf, type Outcome } from "../check.ts";
import { totalsOf } from "../results/test-result.ts";

export interface Flaw {
  what: string;
  remedy: string;
}

const bringFiles =
  "Checks run in a fresh worktree: name git-ignored files that they need under copy, and steps that prepare it under setup, in .slopfix.yml.";
const flaws = {
  timedOut: {
    what: "did not finish in time",
    remedy: "Raise checks.timeout, or give a command that ends by itself and does not watch.",
  },
  cannotStart: {
    what: "could not start",
    remedy:
      "Install the project's dependencies in the checkout, or activate its environment; slopfix downloads nothing.",
  },
  noTests: { what: "ran no tests", remedy: "If the project has none, set checks.test to false in .slopfix.yml." },
  nonePass: { what: "has no test that passes, so it protects nothing", remedy: bringFiles },
  noResults: {
    what: "fails before any change, and gives no per-test results to compare",
    remedy: `Make it pass, or have it print TAP or write JUnit XML. ${bringFiles}`,
  },
  noDiagnostics: { what: "fails before any change, and prints no diagnostics to compare", remedy: bringFiles },
} satisfies Record<string, Flaw>;

const notFound =
  /No module named '?pytest|is not recognized as an internal or external command|: (command )?not found$/m;
const linesShown = 30;

export const previewHint = "To see the fixes without any check, run slopfix run --dry-run --verify none.";

/** Why later runs cannot be compared with this one. */
export function flawOf({ kind }: Check, outcome: Outcome): Flaw | undefined {
  const { exitCode, tests, diagnostics } = outcome;
  if (outcome.timedOut) return flaws.timedOut;

  if (tests) {
    const { passed, failed } = totalsOf(tests);
    if (passed > 0) return undefined;
    return failed > 0 ? flaws.nonePass : flaws.noTests;
  }
  if (exitCode === 0 || diagnostics.length > 0) return undefined;
  if (couldNotStart(outcome)) return flaws.cannotStart;
  return kind === "test" ? flaws.noResults : flaws.noDiagnostics;
}

export function couldNotStart({ exitCode, output }: Outcome): boolean {
  return exitCode === 126 || exitCode === 127 || notFound.test(output);
}

export function isPlaceholder({ tests, output }: Outcome): boolean {
  return tests === undefined && /^"?Error: no test specified/m.test(output);
}

export function noBaseline(summary: string, output: string | undefined, log: string, advice: string[]): SlopfixError {
  const paragraphs = [
    `No usable baseline: ${summary}.`,
    ...(output === undefined ? [] : [endOf(output)]),
    [`Full log: ${log}`, ...advice, previewHint].join("\n"),
  ];
  return new SlopfixError(paragraphs.join("\n\n"), exitCodes.noBaseline);
}

function endOf(output: string): string {
  const lines = stripVTControlCharacters(output).trim().split("\n").slice(-linesShown);
  return lines.map((line) => `  ${line.slice(0, 300)}`.trimEnd()).join("\n") || "  (no output)";
}

export function describeFlaw(check: Check, flaw: Pick<Flaw, "what">): string {
  return `the ${check.kind} command \`${labelOf(check)}\` ${flaw.what}`;
}
