import { devNull } from "node:os";
import { execa } from "execa";
import { SlopfixError } from "../utils/errors.ts";
import { describeFailure } from "./failure.ts";

export interface GitOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  /** Settings for this call alone, as `name=value`. */
  config?: string[];
  timeoutMs?: number;
  /** In a session of its own: it has no terminal to prompt on, and Ctrl-C does not cut it short. */
  detached?: boolean;
}

export interface GitResult {
  ok: boolean;
  stdout: Buffer;
  stderr: string;
}

const fixedConfig = [
  `core.hooksPath=${devNull}`,
  "core.fsmonitor=false",
  "core.longpaths=true",
  "gc.auto=0",
  "maintenance.auto=false",
];

/** Set when slopfix is started from a hook, where they would aim a worktree's commands at the user's own index. */
export const repositoryVariables = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR"];

/** Runs git without hooks or prompts, with paths taken literally, and returns its output less the final newline. */
export async function git(cwd: string, args: string[], options?: GitOptions): Promise<string> {
  return (await gitBytes(cwd, args, options)).toString("utf8").replace(/\n$/, "");
}

export async function gitBytes(cwd: string, args: string[], options?: GitOptions): Promise<Buffer> {
  const { ok, stdout, stderr } = await tryGit(cwd, args, options);
  if (ok) return stdout;

  throw new SlopfixError(describeFailure(args[0], cwd, stderr));
}

export async function tryGit(cwd: string, args: string[], options: GitOptions = {}): Promise<GitResult> {
  const settings = [...fixedConfig, ...(options.config ?? [])];
  const result = await execa("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], {
    cwd,
    input: options.input ?? "",
    env: {
      ...Object.fromEntries(repositoryVariables.map((name) => [name, undefined])),
      GIT_TERMINAL_PROMPT: "0",
      GIT_OPTIONAL_LOCKS: "0",
      GIT_LITERAL_PATHSPECS: "1",
      // Failures are recognised by git's English wording.
      LANGUAGE: "en",
      ...options.env,
    },
    timeout: options.timeoutMs,
    detached: options.detached,
    encoding: "buffer",
    stripFinalNewline: false,
    maxBuffer: 2 ** 31,
    reject: false,
  });

  const stderr = Buffer.from(result.stderr ?? "").toString("utf8");
  return {
    ok: !result.failed,
    stdout: Buffer.from(result.stdout ?? ""),
    stderr: stderr.trim() || (result.failed ? (result.shortMessage ?? "") : ""),
  };
}

export function splitNul(output: string): string[] {
  return output.split("\0").filter(Boolean);
}
