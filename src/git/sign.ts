import { git, tryGit } from "./git.ts";
import type { Identity } from "./write-commits.ts";

const patienceMs = 20_000;

export async function isSigningConfigured(root: string): Promise<boolean> {
  return (await git(root, ["config", "--type=bool", "--default=false", "commit.gpgSign"])) === "true";
}

/** Signed copies of a chain of commits on `base`, or the reason why the user's key could not be used. */
export async function signCommits(
  root: string,
  base: string,
  commits: string[],
  by: Identity,
): Promise<string[] | { failure: string }> {
  const env = { ...variablesOf("AUTHOR", by.author), ...variablesOf("COMMITTER", by.committer), GPG_TTY: "" };
  const signed: string[] = [];

  for (const commit of commits) {
    const raw = await git(root, ["cat-file", "commit", commit]);
    const input = `${raw.slice(raw.indexOf("\n\n") + 2)}\n`;
    const args = ["commit-tree", "--gpg-sign", "-p", signed.at(-1) ?? base, `${commit}^{tree}`];

    const { ok, stdout, stderr } = await tryGit(root, args, { input, env, detached: true, timeoutMs: patienceMs });
    if (!ok) return { failure: stderr.split("\n")[0] ?? "" };
    signed.push(stdout.toString().trim());
  }
  return signed;
}

function variablesOf(who: string, identity: string): Record<string, string> {
  const [, name = "", email = "", date = ""] = /^(.*) <(.*)> (.*)$/.exec(identity) ?? [];
  return { [`GIT_${who}_NAME`]: name, [`GIT_${who}_EMAIL`]: email, [`GIT_${who}_DATE`]: date };
}
