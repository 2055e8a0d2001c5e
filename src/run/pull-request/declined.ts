import type { GitHub, PullRequest } from "../../forge/github.ts";
import { readState, type State } from "./state.ts";
import { trailerOf } from "./trailers.ts";

/** How many identical findings the one with this id is among, itself included; zero if there is none. */
export type TwinCounter = (id: string) => number;

/**
 * The findings that are not to be proposed again: those of a pull request that a person closed, and those of a merged
 * one, since a finding that was fixed and is there again has been reverted. That needs no history, so it holds for
 * every way of merging and in a clone of one commit.
 */
export async function declinedFindings(
  github: GitHub,
  pulls: PullRequest[],
  base: string,
  countTwins: TwinCounter,
): Promise<Set<string>> {
  const declined = new Set<string>();

  for (const pull of pulls.filter(({ state }) => state === "closed")) {
    const state = readState(pull.body);
    const saysNothing = pull.merged_at ? (pull.base?.ref ?? base) !== base : state?.withdrawn;
    if (saysNothing || !(await github.isTrusted(pull))) continue;

    const twinsLeft = (pull.merged_at && state?.twinsLeft) || {};
    for (const id of await findingsOf(github, pull, state)) {
      const left = twinsLeft[id];
      if (left === undefined || countTwins(id) > left) declined.add(id);
    }
  }
  return declined;
}

async function findingsOf(github: GitHub, pull: PullRequest, state: State | undefined): Promise<string[]> {
  if (state?.findings && state.head === pull.head.sha) return state.findings;

  const messages = await github.commitMessages(pull.number);
  return [...(state?.findings ?? []), ...messages.flatMap((message) => trailerOf(message, "Findings").split(" "))];
}
