import { git } from "../git/git.ts";
import { SlopfixError } from "../utils/errors.ts";

/** Which repository on which GitHub, and the means to reach it. */
export interface Location {
  token: string;
  /** Without a final slash. */
  apiUrl: string;
  /** The origin to which git may send the token. */
  gitOrigin: string;
  /** As `owner/name`. */
  repository: string;
  remote?: RemoteUrls;
}

interface RemoteUrls {
  fetchUrl: string;
  pushUrl: string;
}

const publicApi = "https://api.github.com";

export async function locate(root: string): Promise<Location> {
  const token = findToken();
  if (!token) {
    throw new SlopfixError(
      "There is no GitHub token. Set GITHUB_TOKEN or GH_TOKEN to one that may write pull requests.",
    );
  }
  if (!/^[!-~]+$/.test(token)) {
    throw new SlopfixError("The GitHub token holds spaces or control characters. Check GITHUB_TOKEN and GH_TOKEN.");
  }

  const named = process.env.GITHUB_REPOSITORY;
  const remote = await findRemote(root, named);
  const address = remote && addressOf(remote.fetchUrl);
  const repository = named || address?.repository;
  if (!repository || !/^[\w.-]+\/[\w.-]+$/.test(repository)) {
    throw new SlopfixError("It is not clear which GitHub repository this is. Set GITHUB_REPOSITORY to owner/name.");
  }

  const api = apiFor(address?.host);
  return { token, apiUrl: api.href.replace(/\/+$/, ""), gitOrigin: gitOriginOf(api), repository, remote };
}

export function findToken(): string | undefined {
  return process.env.GITHUB_TOKEN?.trim() || process.env.GH_TOKEN?.trim() || undefined;
}

async function findRemote(root: string, repository: string | undefined): Promise<RemoteUrls | undefined> {
  const names = (await git(root, ["remote"])).split("\n").filter(Boolean);
  const remotes = await Promise.all(
    names.map(async (name) => ({
      name,
      fetchUrl: await git(root, ["remote", "get-url", "--", name]),
      pushUrl: await git(root, ["remote", "get-url", "--push", "--", name]),
    })),
  );

  const matching = remotes.filter(
    ({ fetchUrl }) => repository && addressOf(fetchUrl)?.repository.toLowerCase() === repository.toLowerCase(),
  );
  const candidates = matching.length > 0 ? matching : remotes;
  return candidates.find(({ name }) => name === "origin") ?? candidates[0];
}

/** Reads both URLs and the form `git@host:owner/name`. Undefined for a path on this machine. */
function addressOf(remoteUrl: string): { host: string; repository: string } | undefined {
  const url = URL.parse(remoteUrl.replace(/^([^/:\\]{2,}):(?!\/\/)\/?/, "ssh://$1/"));
  if (!url?.hostname) return undefined;

  return { host: url.hostname.toLowerCase(), repository: url.pathname.replace(/^\/|(\.git)?\/*$/g, "") };
}

function apiFor(remoteHost: string | undefined): URL {
  const given = process.env.GITHUB_API_URL;
  // Guessing the API from the remote would hand the token to a host that may not be a GitHub at all.
  if (!given && remoteHost && !/(^|\.)github\.com$/.test(remoteHost)) {
    throw new SlopfixError(
      `The remote is on ${remoteHost}. If that is GitHub Enterprise, set GITHUB_API_URL, such as https://${remoteHost}/api/v3.`,
    );
  }

  const url = URL.parse(given || publicApi);
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  throw new SlopfixError(`GITHUB_API_URL must be an http or https address without credentials, such as ${publicApi}.`);
}

// GitHub's cloud has its API on a subdomain; Enterprise Server has it on the same host, under /api/v3.
function gitOriginOf(api: URL): string {
  return api.pathname === "/" ? api.origin.replace("//api.", "//") : api.origin;
}
