import { CommanderError } from "commander";
import { exitCodes, messageOf, SlopfixError } from "../errors.ts";
import { createProgram } from "./program.ts";

const remediesByCode: Record<string, string> = {
  ENOSPC: "The disk is full. Free some space and run slopfix again.",
  EDQUOT: "The disk quota is used up. Free some space and run slopfix again.",
  EACCES: "Check the permissions of that path.",
  EROFS: "That file system is read-only.",
  EISDIR: "Name a file, not a folder.",
};

/** Returns the exit code. */
export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may close its end early, which must not cut a run's cleanup short.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", ignoreClosedPipe);

  let exitCode: number = exitCodes.done;
  try {
    await createProgram((code) => {
      exitCode = code;
    }).parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? exitCodes.done : exitCodes.usage;

    process.stderr.write(`slopfix: ${describe(error)}\n`);
    return error instanceof SlopfixError ? error.exitCode : exitCodes.usage;
  }
}

function describe(error: unknown): string {
  if (error instanceof SlopfixError) return error.message;
  if (process.env.SLOPFIX_DEBUG && error instanceof Error) return error.stack ?? error.message;

  const remedy = remediesByCode[(error as NodeJS.ErrnoException).code ?? ""];
  return `${messageOf(error)}. ${remedy ?? "This was not expected; set SLOPFIX_DEBUG=1 to see where it happened."}`;
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE" && error.code !== "EIO") throw error;
}
