import type { Coverage } from "../../verify/checks/check-suite.ts";
import type { Backing, FixRecord } from "../result.ts";
import type { Session } from "../session.ts";

/** The checks that were seen to look at every file of the fix. A file that the fix adds was not there to be seen. */
export function checksBehind({ files }: FixRecord, coverage: Coverage[], { cleanup }: Session): Coverage[] {
  const known = files.filter((path) => cleanup.baseTree.files.has(path));
  return coverage.filter((check) => known.length > 0 && known.every((path) => check.files.has(path)));
}

/** Notes on each committed fix which checks stand behind it, and counts them for the report. */
export function recordBacking(session: Session): Backing {
  const { checkSuite, cleanup, plan } = session;
  const coverage = checkSuite?.coverage() ?? [];
  const behindTheRest: Coverage[][] = [];

  for (const fix of cleanup.history.verified) {
    const checks = checksBehind(fix, coverage, session);
    fix.loadedByTests = checks.some(({ runsCode }) => runsCode);
    fix.checkedBy = checks.map(({ command }) => command);
    if (!fix.loadedByTests) behindTheRest.push(checks);
  }

  const others = coverage.map((check) => ({
    kind: check.kind,
    command: check.command,
    fixes: behindTheRest.filter((checks) => checks.includes(check)).length,
  }));
  return {
    isTurnedOff: plan.config.settings.verify === "none",
    loadedByTests: cleanup.history.verified.length - behindTheRest.length,
    others: others.filter(({ fixes }) => fixes > 0),
    unseen: behindTheRest.filter((checks) => checks.length === 0).length,
    leftOut: checkSuite?.baseline.leftOut ?? [],
    installCommands: checkSuite?.baseline.installCommands ?? [],
    proofRuns: checkSuite?.baseline.proofRuns ?? 0,
  };
}
