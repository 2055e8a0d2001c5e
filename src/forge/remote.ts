import { mkdtemp } from "node:fs/promises";
import { join } from "node:path";
import { git, tryGit } from "../git/git.ts";
import { SlopfixError } from "../utils/errors.ts";
import type { Location } from "./location.ts";
import { redact } from "./redact.ts";
import { ForgeError } from "./refusal.ts";
import { asEnvironment, connectionSettings, type GitSetting, type Transport, transportTo } from "./transport.ts";

export interface Push {
  branch: string;
  /** Undefined deletes the branch. */
  commit?: string;
  /** The lease: the tip that the branch must still have, or undefined if it must not exist. */
  expected?: string;
}

const patienceMs = 600_000;

/** The remote repository. It is addressed by URL, so that none of the user's refs moves. */
export class Remote {
  private readonly root: string;
  private readonly scratchDir: string;
  private readonly token: string;
  private readonly source: Transport;
  private readonly target: Transport;

  constructor(root: string, scratchDir: string, location: Location) {
    if (!location.remote) throw new SlopfixError('--pr needs a remote to push to. Add one with "git remote add".');

    this.root = root;
    this.scratchDir = scratchDir;
    this.token = location.token;
    this.source = transportTo(root, location.remote.fetchUrl, location);
    this.target = transportTo(root, location.remote.pushUrl, location);
  }

  async tipOf(branch: string): Promise<string | undefined> {
    const ref = `refs/heads/${branch}`;
    const listing = await this.read(this.root, ["ls-remote", "--", this.source.url, ref]);
    return listing
      .split("\n")
      .map((line) => line.split("\t"))
      .find(([, name]) => name === ref)?.[0];
  }

  /**
   * Fetches a branch's newest commits and their trees into a scratch repository, where the tip is FETCH_HEAD. In the
   * user's clone, a depth would move the shallow boundary, and no depth would download all history.
   */
  async peek(branch: string, depth: number): Promise<string> {
    const folder = await mkdtemp(join(this.scratchDir, "remote-"));
    await git(folder, ["init", "--quiet", "--template="]);

    const settings: GitSetting[] = [...(await connectionSettings(this.root)), ["remote.peek.url", this.source.url]];
    const options = ["--quiet", "--no-tags", "--filter=blob:none", `--depth=${depth}`];
    await this.read(folder, ["fetch", ...options, "peek", `refs/heads/${branch}`], settings);
    return folder;
  }

  /** Brings in the objects of a branch that starts from a commit which the clone has. */
  async fetch(branch: string): Promise<void> {
    const options = ["--quiet", "--no-tags", "--no-write-fetch-head", "--no-recurse-submodules"];
    await this.read(this.root, ["fetch", ...options, "--", this.source.url, `refs/heads/${branch}`]);
  }

  async push({ branch, commit = "", expected = "" }: Push, flags: "--dry-run"[] = []): Promise<void> {
    const ref = `refs/heads/${branch}`;
    const options = [...flags, `--force-with-lease=${ref}:${expected}`, "--no-follow-tags", "--recurse-submodules=no"];
    const { ok, stdout, stderr } = await tryGit(
      this.root,
      ["push", "--porcelain", ...options, "--", this.target.url, `${commit}:${ref}`],
      { env: asEnvironment(this.target.settings), timeoutMs: patienceMs },
    );
    if (ok) return;

    const rejection = /^!\t\S+\t(.*)$/m.exec(stdout.toString())?.[1] ?? "";
    if (rejection.includes("stale info")) throw movedMeanwhile(branch);
    throw new ForgeError(
      `The push to ${branch} was refused: ${redact(`${rejection} ${stderr}`, this.token)}. ` +
        'Give the token the permission "contents: write", and check that no branch rule forbids force pushes there.',
    );
  }

  private async read(cwd: string, args: string[], settings: GitSetting[] = []): Promise<string> {
    const env = asEnvironment([...settings, ...this.source.settings]);
    const { ok, stdout, stderr } = await tryGit(cwd, args, { env, timeoutMs: patienceMs });
    if (ok) return stdout.toString();

    throw new ForgeError(`The remote cannot be read: ${redact(stderr, this.token)}. Check its URL and the token.`);
  }
}

export function movedMeanwhile(branch: string): ForgeError {
  return new ForgeError(
    `Someone changed ${branch} on the remote during the run, so it was left alone. Run slopfix again.`,
  );
}
