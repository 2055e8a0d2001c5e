import { open } from "node:fs/promises";
import { finished } from "node:stream/promises";
import { execa } from "execa";
import { maxTimerMs } from "../timers.ts";
import { OutputTail } from "./output-tail.ts";
import { groupsAreSupported, killGroup, startWatchdog, type Watchdog } from "./process-group.ts";

export interface ProcessOptions {
  cwd: string;
  /** The whole environment. By default, slopfix's own. */
  env?: NodeJS.ProcessEnv;
  input?: string;
  timeoutMs?: number;
  /** Aborting kills the process group and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** A file to which all output is appended. */
  log?: string;
  /** Sees all of the output, however long, as it arrives. */
  onOutput?(text: string, stream: "stdout" | "stderr"): void;
}

export interface ProcessResult {
  /** Undefined when the process was killed or could not be started. */
  exitCode: number | undefined;
  timedOut: boolean;
  /** Why the program could not be started, such as ENOENT. A shell reports this with exit code 127 instead. */
  startError?: string;
  /** The last million characters of each stream, and of both in the order they arrived. */
  stdout: string;
  stderr: string;
  output: string;
  durationMs: number;
}

const drainMs = 2000;
const logLimit = 64 * 2 ** 20;

/** Runs a shell command with no terminal. Whatever it started ends with it, and also when slopfix is killed. */
export function runShell(command: string, options: ProcessOptions): Promise<ProcessResult> {
  return run(command, [], true, options);
}

/** The same as `runShell`, for arguments that no shell may interpret. */
export function runProgram(file: string, args: string[], options: ProcessOptions): Promise<ProcessResult> {
  return run(file, args, false, options);
}

async function run(file: string, args: string[], shell: boolean, options: ProcessOptions): Promise<ProcessResult> {
  const log = options.log === undefined ? undefined : (await open(options.log, "a")).createWriteStream();
  // A full disk must not bring down the run by way of its log.
  const logClosed = log && finished(log).catch(() => undefined);
  const tails = { stdout: new OutputTail(), stderr: new OutputTail(), output: new OutputTail() };
  let logged = 0;
  const watchdog = startWatchdog();

  try {
    const ending = await supervise(file, args, shell, watchdog, {
      ...options,
      onOutput(text, stream) {
        tails[stream].add(text);
        tails.output.add(text);
        logged += text.length;
        if (logged <= logLimit) log?.write(text);
        options.onOutput?.(text, stream);
      },
    });
    if (logged > logLimit) log?.write(`\n[The middle of the output is left out.]\n${tails.output.text()}`);
    return { ...ending, stdout: tails.stdout.text(), stderr: tails.stderr.text(), output: tails.output.text() };
  } finally {
    watchdog.dismiss();
    log?.end();
    await logClosed;
  }
}

type Ending = Omit<ProcessResult, "stdout" | "stderr" | "output">;

async function supervise(
  file: string,
  args: string[],
  shell: boolean,
  watchdog: Watchdog,
  options: ProcessOptions,
): Promise<Ending> {
  const { cwd, env, input = "", signal, timeoutMs = maxTimerMs } = options;
  signal?.throwIfAborted();

  const child = execa(file, args, {
    cwd,
    env: env ?? process.env,
    extendEnv: false,
    input,
    shell,
    detached: groupsAreSupported,
    buffer: false,
    reject: false,
  });
  watchdog.watch(child.pid);
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => options.onOutput?.(text, stream));
  }

  const kill = (): void => killGroup(child.pid);
  let timedOut = false;
  const timer = setTimeout(
    () => {
      timedOut = true;
      kill();
    },
    Math.min(timeoutMs, maxTimerMs),
  );
  signal?.addEventListener("abort", kill);

  let drain: NodeJS.Timeout | undefined;
  child.once("exit", () => {
    clearTimeout(timer);
    kill();
    // A daemon that has left the group may hold the pipes open for ever.
    drain = setTimeout(() => {
      child.stdout.destroy();
      child.stderr.destroy();
    }, drainMs);
  });

  const result = await child;
  clearTimeout(timer);
  clearTimeout(drain);
  signal?.removeEventListener("abort", kill);
  signal?.throwIfAborted();

  const startError = child.pid === undefined ? (result.code ?? result.shortMessage) : undefined;
  return { exitCode: result.exitCode, timedOut, startError, durationMs: result.durationMs };
}
