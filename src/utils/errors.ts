export const exitCodes = {
  done: 0,
  gateFailed: 1,
  usage: 2,
  noBaseline: 3,
  serviceFailed: 4,
  interrupted: 130,
} as const;

const remediesByCode: Record<string, string> = {
  ENOSPC: "The disk is full. Free some space and run slopfix again.",
  EDQUOT: "The disk quota is used up. Free some space and run slopfix again.",
  EACCES: "Check the permissions of that path.",
  EROFS: "That file system is read-only.",
  EISDIR: "Name a file, not a folder.",
};

/** A failure the user can act on. Its message names the cause and the remedy, and is shown without a stack trace. */
export class SlopfixError extends Error {
  override readonly name = "SlopfixError";
  readonly exitCode: number;

  constructor(message: string, exitCode: number = exitCodes.usage, options?: ErrorOptions) {
    super(message, options);
    this.exitCode = exitCode;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The cause and, where one is known, the remedy. */
export function explain(error: unknown): string {
  if (error instanceof SlopfixError) return error.message;
  if (process.env.SLOPFIX_DEBUG && error instanceof Error) return error.stack ?? error.message;

  const remedy = remediesByCode[(error as NodeJS.ErrnoException).code ?? ""];
  return `${messageOf(error)}. ${remedy ?? "This was not expected; set SLOPFIX_DEBUG=1 to see where it happened."}`;
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
