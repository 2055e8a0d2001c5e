import type { FixRecord, RunResult } from "../../run/result.ts";
import { count } from "../../utils/text.ts";
import { countFixes } from "./run-phrases.ts";

/** Marks a command as one, in the way of the report's format. */
type Quote = (command: string) => string;

const maxChecksNamed = 6;

/** Whether there are fixes, and no check was seen to look at any of them. */
export function isUnchecked(result: RunResult): boolean {
  return committedIn(result) > 0 && result.backing.unseen === committedIn(result);
}

/** What stands behind the committed fixes, a sentence each. */
export function backingPhrases(result: RunResult, quote: Quote = (command) => `\`${command}\``): string[] {
  if (committedIn(result) === 0) return [];

  const { installCommands } = result.backing;
  const commands = installCommands.slice(0, maxChecksNamed).map(quote).join(" and ");
  const install = commands && `The checks lack packages. To change that, run ${commands}.`;
  const shown = isUnchecked(result) ? [`Not checked: ${whyUnchecked(result)}`] : whatLooked(result, quote);
  return [...shown, install].filter(Boolean);
}

/** For one committed fix, of its files. */
export function checksBehindPhrase({ loadedByTests, checkedBy = [] }: FixRecord): string {
  if (loadedByTests) return "loaded by the tests";
  return checkedBy.length > 0 ? `read by ${count(checkedBy.length, "check")}` : "not checked";
}

function whyUnchecked({ backing, checks, stoppedBy }: RunResult): string {
  if (backing.isTurnedOff) return "the checks were turned off with --verify none.";
  if (checks.length > 0) return "the checks pass, but none was seen to load or read the files that changed.";
  if (backing.leftOut.length > 0) return "every check had to be left out; the notes say why.";
  if (stoppedBy === "timeout") return "time ran out before any check was ready.";

  const remedy = backing.installCommands.length > 0 ? "" : " If there is one, name it under checks in .slopfix.yml.";
  return `slopfix has no test, type check, lint or build to run.${remedy}`;
}

function whatLooked(result: RunResult, quote: Quote): string[] {
  const { loadedByTests, others, unseen } = result.backing;
  const total = committedIn(result);
  if (loadedByTests === total) {
    return [`${total === 1 ? "The fix is" : `All ${countFixes(total)} are`} in files that the passing tests load.`];
  }

  const loaded =
    loadedByTests === 0
      ? "No fix is in a file that a passing test was seen to load."
      : `${loadedByTests} of ${countFixes(total)} ${loadedByTests === 1 ? "is" : "are"} in files that the passing tests load.`;

  if (others.length === 0) return [loaded, `No check was seen to look at the other ${unseen}.`];

  const readers = others
    .slice(0, maxChecksNamed)
    .map(({ command, fixes }) => `${quote(command)} reads the files of ${fixes}`);
  const more =
    others.length > maxChecksNamed ? [`${count(others.length - maxChecksNamed, "more check")} read some`] : [];
  const blind = unseen > 0 ? [`no check was seen to look at ${unseen}`] : [];
  const rest = loadedByTests === 0 ? `the ${countFixes(total)}` : `the other ${total - loadedByTests}`;
  return [loaded, `Of ${rest}, ${[...readers, ...more, ...blind].join("; ")}.`];
}

function committedIn({ fixes }: RunResult): number {
  return fixes.filter(({ status }) => status === "committed").length;
}
