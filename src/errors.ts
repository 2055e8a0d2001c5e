export const exitCodes = {
  done: 0,
  gateFailed: 1,
  usage: 2,
  noBaseline: 3,
  serviceFailed: 4,
  interrupted: 130,
} as const;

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
