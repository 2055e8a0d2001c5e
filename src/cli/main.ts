import { CommanderError } from "commander";
import { exitCodes, explain, SlopfixError } from "../utils/errors.ts";
import { createProgram } from "./program.ts";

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

    process.stderr.write(`slopfix: ${explain(error)}\n`);
    return error instanceof SlopfixError ? error.exitCode : exitCodes.usage;
  }
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE" && error.code !== "EIO") throw error;
}
