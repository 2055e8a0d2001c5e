import { devNull } from "node:os";
import { delimiter, dirname } from "node:path";
import { execa } from "execa";
import { benchFolder } from "./folder.ts";

export interface CommandOptions {
  cwd: string;
  env?: Record<string, string>;
}

export interface Ending {
  /** Undefined when the command was killed or could not start. */
  exitCode: number | undefined;
  stdout: string;
  stderr: string;
  seconds: number;
}

const timeoutMs = 10 * 60_000;

/** All that a tool sees of the environment: no keys, no settings of the user's, and no leave to call home. */
const environment = {
  PATH: [dirname(process.execPath), process.env.PATH].join(delimiter),
  HOME: benchFolder,
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  FALLOW_TELEMETRY_DISABLED: "1",
  FALLOW_UPDATE_CHECK: "off",
  npm_config_update_notifier: "false",
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
};

export async function execute([file = "", ...args]: string[], { cwd, env }: CommandOptions): Promise<Ending> {
  const result = await execa(file, args, {
    cwd,
    env: { ...environment, ...env },
    extendEnv: false,
    stdin: "ignore",
    timeout: timeoutMs,
    reject: false,
  });

  const { exitCode, stdout, stderr, shortMessage = "", durationMs } = result;
  return { exitCode, stdout, stderr: exitCode === undefined ? shortMessage : stderr, seconds: durationMs / 1000 };
}

export function requireExit(ending: Ending, accepted = [0]): Ending {
  if (ending.exitCode !== undefined && accepted.includes(ending.exitCode)) return ending;

  const output = (ending.stderr || ending.stdout).trim().replace(/\s+/g, " ");
  throw new Error(`exit code ${ending.exitCode ?? "none"}: ${output.slice(-300)}`);
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Unlike the tools, npm keeps the user's environment, which may say where the registry is. */
export async function npm(cwd: string, ...args: string[]): Promise<string> {
  const { stdout } = await execa("npm", [...args, "--ignore-scripts", "--no-audit", "--no-fund"], { cwd });
  return stdout;
}
