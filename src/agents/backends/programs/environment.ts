import { withoutSecrets } from "../../../verify/checks/run/secrets.ts";

const gitCredentials = ["GIT_ASKPASS", "SSH_AUTH_SOCK"];

/** The environment with no credentials of a forge or a model, but for the variables that `needed` matches. */
export function programEnvironment(env: NodeJS.ProcessEnv, needed: RegExp): NodeJS.ProcessEnv {
  const harmless = Object.entries(withoutSecrets(env)).filter(([name]) => !gitCredentials.includes(name));
  return Object.fromEntries([...harmless, ...Object.entries(env).filter(([name]) => needed.test(name))]);
}
