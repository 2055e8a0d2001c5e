import { repositoryVariables } from "../../../git/git.ts";

const service = /^(ANTHROPIC|OPENAI|AZURE_OPENAI|CLAUDE|CODEX|GITHUB|GH|GITLAB|CI_JOB|ACTIONS|SLOPFIX|INPUT)_/i;
const credential = /KEY|TOKEN|SECRET|PASSWORD|HEADERS|_PAT$/i;
// Writing to these files would steer the later steps of a GitHub workflow, which do hold the keys.
const workflowFiles = ["GITHUB_ENV", "GITHUB_PATH", "GITHUB_OUTPUT", "GITHUB_STATE", "GITHUB_STEP_SUMMARY"];
const shortestKey = 16;

/** The variables less slopfix's keys, under whatever name, and less those that aim git at the user's checkout. */
export function withoutSecrets(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const isKey = (name: string): boolean => service.test(name) && credential.test(name);
  const keys = Object.entries(env).flatMap(([name, value = ""]) =>
    isKey(name) && value.length >= shortestKey ? [value] : [],
  );
  const withheld = new Set([...repositoryVariables, ...workflowFiles]);

  const isSafe = ([name, value = ""]: [string, string | undefined]): boolean =>
    !isKey(name) && !withheld.has(name) && !keys.includes(value);
  return Object.fromEntries(Object.entries(env).filter(isSafe));
}
