import type { Severity } from "../analysis/rule.ts";

const weights: Record<Severity, number> = { info: 1, warning: 3, error: 10 };

// The weight per thousand lines at which the score is 50: a warning every 50 lines.
const halfwayDensity = 60;

// Added to every project's size, so that one finding in ten lines does not read as a hundred in a thousand.
const smoothingLines = 200;

const lowestScoreOf = { A: 90, B: 80, C: 65, D: 50, F: 0 };
export type Grade = keyof typeof lowestScoreOf;

/** From 100 towards 0, which it never reaches. Rounded down, so that only a project without findings scores 100. */
export function scoreOf(findings: { severity: Severity }[], sourceLines: number): number {
  const weight = findings.reduce((sum, { severity }) => sum + weights[severity], 0);
  const halfway = halfwayDensity * (sourceLines + smoothingLines);
  return Math.floor((1000 * halfway) / (halfway + 1000 * weight)) / 10;
}

export function gradeOf(score: number): Grade {
  return (Object.keys(lowestScoreOf) as Grade[]).find((grade) => score >= lowestScoreOf[grade]) ?? "F";
}
