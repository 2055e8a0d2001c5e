import type { RatedFinding } from "../codebase/survey.ts";
import { severities } from "../config/choices.ts";
import type { Settings } from "../config/schema.ts";
import { count } from "../utils/text.ts";

export function failedGates(
  { failBelow, failOn }: Settings["scan"],
  score: number,
  findings: RatedFinding[],
): string[] {
  const failing = findings.filter(
    ({ severity }) => failOn && severities.indexOf(severity) >= severities.indexOf(failOn),
  );

  return [
    ...(failBelow !== undefined && score < failBelow ? [`The score ${score} is below ${failBelow}.`] : []),
    ...(failing.length > 0
      ? [`${count(failing.length, "finding is", "findings are")} of severity ${failOn} or worse.`]
      : []),
  ];
}

/** For a scan that read no source line. Rules on plain text and on tests may still have findings. */
export function warningsWithoutSource({ failBelow, failOn }: Settings["scan"]): string[] {
  const gates = [...(failBelow === undefined ? [] : ["--fail-below"]), ...(failOn ? ["--fail-on"] : [])];
  return gates.map((gate) => `${gate} had no source code to judge, since none was read.`);
}
