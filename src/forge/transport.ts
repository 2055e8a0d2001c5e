import { resolve } from "node:path";
import { unescape as percentDecode } from "node:querystring";
import { splitNul, tryGit } from "../git/git.ts";
import type { Location } from "./location.ts";
import { basicCredentials } from "./redact.ts";

export type GitSetting = [key: string, value: string];

/** How git reaches a remote: a URL without secrets, and settings that go through the environment. */
export interface Transport {
  url: string;
  settings: GitSetting[];
}

export function transportTo(root: string, remoteUrl: string, { gitOrigin, token }: Location): Transport {
  const url = URL.parse(remoteUrl);
  // A token in a URL would show in the list of processes, on whatever host.
  const holdsToken = url && /^https?:$/.test(url.protocol) && [url.username, url.password].includes(token);
  if (!url || (url.origin !== gitOrigin && !holdsToken)) {
    const isPath = !/^[^/\\]{2,}:/.test(remoteUrl);
    return { url: isPath ? resolve(root, remoteUrl) : remoteUrl, settings: [] };
  }

  const username = url.origin !== gitOrigin && url.password === token ? percentDecode(url.username) : undefined;
  url.username = "";
  url.password = "";
  const scope = `http.${url.href}`;
  return {
    url: url.href,
    settings: [
      // An empty value drops the header that actions/checkout stored: GitHub refuses a request with two.
      [`${scope}.extraHeader`, ""],
      [`${scope}.extraHeader`, `Authorization: Basic ${basicCredentials(token, username)}`],
      // After a redirect git would send the header to the new host too.
      [`${scope}.followRedirects`, "false"],
    ],
  };
}

/** The checkout's own proxies, certificates and keys, for a scratch repository that talks to the same remote. */
export async function connectionSettings(root: string): Promise<GitSetting[]> {
  const pattern = "^(http\\.|credential\\.|ssh\\.|core\\.sshcommand$)";
  const { stdout } = await tryGit(root, ["config", "--local", "--includes", "-z", "--get-regexp", pattern]);

  return splitNul(stdout.toString()).map((entry) => {
    const [key = "", ...value] = entry.split("\n");
    return [key, value.length > 0 ? value.join("\n") : "true"];
  });
}

/** Adds to the settings that the environment already holds. */
export function asEnvironment(settings: GitSetting[]): Record<string, string> {
  const first = Number(process.env.GIT_CONFIG_COUNT) || 0;
  const variables = settings.flatMap(([key, value], index) => [
    [`GIT_CONFIG_KEY_${first + index}`, key],
    [`GIT_CONFIG_VALUE_${first + index}`, value],
  ]);
  return { ...Object.fromEntries(variables), GIT_CONFIG_COUNT: String(first + settings.length) };
}
