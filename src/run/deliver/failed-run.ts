import { exitCodes, explain, SlopfixError } from "../../utils/errors.ts";
import type { RunResult } from "../result.ts";

/** An error that cut the cleanup short, after the fixes that had been accepted by then were delivered. */
export class FailedRun extends SlopfixError {
  /** Undefined if the error also kept the report from being made. */
  readonly result: RunResult | undefined;

  constructor(cause: unknown, delivered: string, result?: RunResult) {
    super(`${explain(cause)}\n${delivered}`, cause instanceof SlopfixError ? cause.exitCode : exitCodes.usage, {
      cause,
    });
    this.result = result;
  }
}
