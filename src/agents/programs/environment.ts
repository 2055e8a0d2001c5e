import { repositoryVariables } from "../../git/git.ts";

const forgeCredentials =
  /^((GITHUB|GH|GITLAB|GL|GITEA|BITBUCKET|ACTIONS|INPUT)_[\w-]*(TOKEN|PAT)|CI_JOB_TOKEN|GIT_ASKPASS|SSH_AUTH_SOCK)$/i;

/** The environment less forge tokens and whatever `withheld` matches. */
export function programEnvironment(env: NodeJS.ProcessEnv, withheld?: RegExp): NodeJS.ProcessEnv {
  const isPassedOn = (name: string): boolean =>
    !forgeCredentials.test(name) && !repositoryVariables.includes(name) && !withheld?.test(name);

  return Object.fromEntries(Object.entries(env).filter(([name]) => isPassedOn(name)));
}
