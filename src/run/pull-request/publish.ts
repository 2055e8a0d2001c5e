import type { PullRequest, PullRequestLink } from "../../forge/github.ts";
import { movedMeanwhile } from "../../forge/remote.ts";
import { readSealedBranch } from "../../git/seal.ts";
import { maskSecrets } from "../../languages/text/secrets.ts";
import { shortHash } from "../../utils/hash.ts";
import type { PullRequestRecord, RunResult } from "../result.ts";
import { withSection } from "./description.ts";
import type { Forge } from "./inspect.ts";
import type { State } from "./state.ts";
import type { PullRequestWording } from "./wording.ts";

export interface Publication extends Pick<State, "key" | "twinsLeft"> {
  result: RunResult;
  title: string;
  wording: PullRequestWording;
  /** False if the run may have missed fixes: time or money ran out, the checks wavered, or an agent failed. */
  isComplete: boolean;
}

const takenMarker = "<!-- slopfix:taken v1 -->";

/** Brings the remote branch and its pull request in line with a run, doing as little as that takes. */
export async function publish(forge: Forge, publication: Publication): Promise<PullRequestRecord> {
  const { github, remote, branch, pushed } = forge;
  if (forge.isTaken) {
    if (forge.open) await github.keepComment(forge.open.number, takenMarker, publication.wording.takenOverComment);
    return recordOf("left-alone", forge.open);
  }

  const fixes = publication.result.fixes.filter(({ status }) => status === "committed").length;
  const wouldShrink = fixes < (pushed?.sealed?.commits.length ?? 1);
  if (forge.open && wouldShrink && !publication.isComplete) return recordOf("kept", forge.open);
  if (!forge.open && fixes === 0) return recordOf("none");

  // A run takes long enough for a person to merge, close or push meanwhile.
  const open = await github.openPullRequestFrom(branch);
  if (open?.number !== forge.open?.number) return recordOf("overtaken", forge.open ?? open);
  if ((await remote.tipOf(branch)) !== pushed?.tip) throw movedMeanwhile(branch);

  return open && fixes === 0 ? withdraw(forge, open, publication) : propose(forge, open, publication);
}

async function propose(
  forge: Forge,
  open: PullRequest | undefined,
  publication: Publication,
): Promise<PullRequestRecord> {
  const { github, remote, branch, baseBranch, pushed } = forge;
  const { result, title, wording } = publication;

  const isPushed = await isAlreadyPushed(forge, result.head);
  if (!isPushed) await remote.push({ branch, commit: result.head, expected: pushed?.tip });

  const state = stateAfter(publication, isPushed && pushed ? pushed.tip : result.head);
  if (open && isPushed && !hasNews(forge.state, state, publication)) return recordOf("unchanged", open);

  const body = withSection(open?.body ?? "", state, (room) => wording.body(result, room));
  if (!open) return recordOf("opened", await github.createPullRequest({ title, head: branch, base: baseBranch, body }));

  if (body !== open.body) await github.updatePullRequest(open.number, { body });
  return recordOf(isPushed && body === open.body ? "unchanged" : "updated", open);
}

async function withdraw(forge: Forge, open: PullRequest, publication: Publication): Promise<PullRequestRecord> {
  const { github, remote, branch, pushed } = forge;
  const state = { ...stateAfter(publication, pushed?.tip ?? ""), withdrawn: true };
  const body = withSection(open.body, state, () => publication.wording.withdrawnBody);

  await github.updatePullRequest(open.number, { body, state: "closed" });
  // A rule may forbid deleting branches. One that stays does no harm: the next pull request replaces it.
  await remote.push({ branch, expected: pushed?.tip }).catch(() => undefined);
  return recordOf("closed", open);
}

// Commit ids differ from run to run with their dates. The seals in the messages cover the base and the changes.
async function isAlreadyPushed({ root, branch, pushed }: Forge, head: string): Promise<boolean> {
  const [ours, theirs] = [await readSealedBranch(root, branch, head), pushed?.sealed].map((sealed) =>
    sealed?.commits.map(({ message }) => message).join("\0"),
  );
  return ours !== undefined && ours === theirs;
}

function hasNews(before: State | undefined, after: State, { isComplete }: Publication): boolean {
  if (!before) return true;
  return isComplete ? before.digest !== after.digest : after.reverted.length > before.reverted.length;
}

function stateAfter({ result, key, twinsLeft }: Publication, head: string): State {
  const { fixes, checks, tests, stoppedBy } = result;
  const committed = fixes.filter(({ status }) => status === "committed");
  const outcomes = fixes.filter(({ status }) => status !== "rejected").map(({ id, status }) => `${id} ${status}`);

  return {
    head,
    extent: { base: result.base, commits: committed.length },
    key,
    digest: shortHash(JSON.stringify([outcomes.sort(), checks, tests.ran, stoppedBy])),
    findings: committed.flatMap(({ findings }) => findings),
    twinsLeft,
    reverted: fixes
      .filter(({ status, evidence }) => status === "reverted" && evidence === "rule")
      .map((fix) => ({ ...fix, reason: fix.reason && maskSecrets(fix.reason) })),
  };
}

function recordOf(action: PullRequestRecord["action"], pull?: PullRequestLink): PullRequestRecord {
  return { action, number: pull?.number ?? null, url: pull?.html_url ?? null };
}
