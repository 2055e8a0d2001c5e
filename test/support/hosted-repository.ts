import { pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import type { RunOptions } from "../../src/index.ts";
import { GitHubServer, token } from "./github-server.ts";
import { repositoryAt, type TestRepository, temporaryFolder } from "./repository.ts";
import { runIn } from "./sloppy.ts";

export const branch = "slopfix/cleanup";

export const fixedFiles = ({ fixes }) =>
  fixes.filter(({ status }) => status === "committed").flatMap(({ files }) => files);

export function setEnvironment(variables: Record<string, string | undefined>) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/**
 * Puts `person`'s repository on a mock GitHub. Each job starts from a fresh, shallow, detached clone. Git's HTTP
 * protocol takes many processes, so it is used only with `overHttp`.
 */
export async function host(person: TestRepository, { overHttp = false } = {}) {
  const github = await new GitHubServer().start();
  person.git("remote", "add", "origin", github.bare.root);
  person.git("push", "-q", "origin", "main");
  setEnvironment({ GITHUB_TOKEN: token, GITHUB_API_URL: `${github.url}/api/v3` });
  if (!overHttp) setEnvironment({ GITHUB_REPOSITORY: "acme/shop" });

  function clone() {
    const checkout = repositoryAt(temporaryFolder());
    checkout.git("clone", "-q", "--depth=1", pathToFileURL(github.bare.root).href, ".");
    checkout.git("checkout", "-q", "--detach");
    if (!overHttp) return checkout;

    checkout.git("remote", "set-url", "origin", `${github.url}/acme/shop.git`);
    // As actions/checkout leaves it.
    checkout.git("config", `http.${github.url}/.extraheader`, "AUTHORIZATION: basic c3RvcmVk");
    return checkout;
  }

  return {
    github,
    person,
    clone,
    /** `writes` is what the job changed on the forge. */
    async job({
      check = "exit 0",
      checkout = clone(),
      ...options
    }: RunOptions & { check?: string; checkout?: TestRepository } = {}) {
      github.writes.length = 0;
      const tip = github.tipOf(branch);
      const result = await runIn(checkout, check, { mode: "pr", ...options });

      const unseenPush = !overHttp && github.tipOf(branch) !== tip ? ["push"] : [];
      return { ...result, action: result.pullRequest?.action, writes: [...unseenPush, ...github.writes] };
    },
    pushToMain(files: Record<string, string>) {
      person.commit(files);
      person.git("push", "-q", "origin", "main");
    },
    editBranch(edit: () => void) {
      person.git("fetch", "-q");
      person.git("checkout", "-q", "--detach", `origin/${branch}`);
      edit();
      person.git("push", "-qf", "origin", `HEAD:refs/heads/${branch}`);
      person.git("checkout", "-q", "main");
    },
    merge(pull, method: "merge" | "squash" | "rebase") {
      const head = `origin/${pull.head.ref}`;
      person.git("fetch", "-q");
      if (method === "merge") person.git("merge", "--no-ff", "--no-edit", head);
      if (method === "rebase") person.git("cherry-pick", `main..${head}`);
      if (method === "squash") {
        person.git("merge", "--squash", head);
        person.commit({}, "Clean up");
      }
      person.git("push", "-q", "origin", "main");
      github.close(pull, { merged_at: "2026-01-01T00:00:00Z" });
    },
  };
}
