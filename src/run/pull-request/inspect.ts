import type { Settings } from "../../config/schema.ts";
import { assertOnBase, checkedOutBranch } from "../../forge/base-branch.ts";
import { GitHub, type PullRequest } from "../../forge/github.ts";
import { locate } from "../../forge/location.ts";
import { ForgeError } from "../../forge/refusal.ts";
import { Remote } from "../../forge/remote.ts";
import type { Repository } from "../../git/repository.ts";
import { SlopfixError } from "../../utils/errors.ts";
import { declinedFindings, type TwinCounter } from "./declined.ts";
import { type RemoteBranch, readRemoteBranch } from "./remote-branch.ts";
import { readState, type State } from "./state.ts";

export interface Inspection {
  repository: Repository;
  scratchDir: string;
  branch: string;
  /** The commit to be cleaned. */
  head: string;
  settings: Settings["pr"];
  countTwins: TwinCounter;
  signal?: AbortSignal;
}

/** The forge as it was before the work began. */
export interface Forge {
  root: string;
  github: GitHub;
  remote: Remote;
  branch: string;
  baseBranch: string;
  pushed?: RemoteBranch;
  open?: PullRequest;
  /** That of the open pull request, if it describes the pushed branch. */
  state?: State;
  /** Whether the remote branch holds a person's work. */
  isTaken: boolean;
  declined: Set<string>;
}

/** Finds what would stop a pull request, and what earlier ones have to tell, before any time or money is spent. */
export async function inspectForge(inspection: Inspection): Promise<Forge> {
  const { repository, scratchDir, branch, head, settings, countTwins, signal } = inspection;
  const { root } = repository;
  const location = await locate(root);
  const remote = new Remote(root, scratchDir, location);
  const github = new GitHub(location, signal);

  const defaultBranch = await assertWritable(github, location.repository);
  const baseBranch = settings.base ?? (await checkedOutBranch(repository)) ?? defaultBranch;
  if (!baseBranch) throw new SlopfixError("It is not clear which branch to merge into. Check it out, or set pr.base.");
  if (branch === baseBranch || branch === defaultBranch) {
    throw new SlopfixError(`A pull request needs a branch of its own, not "${branch}". Pass another with --branch.`);
  }
  await assertOnBase(repository, remote, baseBranch, head);

  const pulls = await github.pullRequestsFrom(branch);
  const open = pulls.find(({ state }) => state === "open");
  if (open?.base && open.base.ref !== baseBranch) {
    throw new SlopfixError(
      `Pull request ${open.number} merges ${branch} into "${open.base.ref}", not "${baseBranch}". Set pr.base, or pass another --branch.`,
    );
  }

  const pushed = await readRemoteBranch(remote, branch, settings.maxFixes);
  const forge = { root, github, remote, branch, baseBranch, pushed, open };
  const state = await stateOf(github, open);
  if (holdsOthersWork(pushed, open ? [] : pulls) || hasLostCommits(pushed, state)) {
    return { ...forge, isTaken: true, declined: new Set() };
  }

  await remote.push({ branch, commit: head, expected: pushed?.tip }, ["--dry-run"]);
  return {
    ...forge,
    state: state?.head === pushed?.tip ? state : undefined,
    isTaken: false,
    declined: await declinedFindings(github, pulls, baseBranch, countTwins),
  };
}

/** Returns the default branch. */
async function assertWritable(github: GitHub, name: string): Promise<string | undefined> {
  const { archived, permissions, default_branch } = await github.repository();
  if (archived) throw new ForgeError(`${name} is archived, and takes no pull requests.`);

  // For an app's token every permission reads false, whatever it may do. The trial push tells.
  if (permissions?.pull && permissions.push === false) {
    throw new ForgeError(`The token may not push to ${name}. Use one with the permission "contents: write".`);
  }
  return default_branch;
}

// A closed pull request keeps its commits, so nothing is lost when a branch that still ends there is replaced.
function holdsOthersWork(pushed: RemoteBranch | undefined, closed: PullRequest[]): boolean {
  return pushed !== undefined && !pushed.sealed && !closed.some(({ head }) => head.sha === pushed.tip);
}

// When a person drops a commit, the others keep their seals.
function hasLostCommits(pushed: RemoteBranch | undefined, state: State | undefined): boolean {
  if (!pushed?.sealed || !state?.extent) return false;
  return state.extent.base.startsWith(pushed.sealed.base) && pushed.sealed.commits.length < state.extent.commits;
}

async function stateOf(github: GitHub, open: PullRequest | undefined): Promise<State | undefined> {
  const state = open && readState(open.body);
  return open && state && !state.withdrawn && (await github.isTrusted(open)) ? state : undefined;
}
