import { setTimeout as sleep } from "node:timers/promises";

const signalGraceMs = 100;

/** Asked after an error. Ctrl-C also reaches git, whose failure can be noticed just before the signal is. */
export async function wasInterrupted(signal: AbortSignal | undefined): Promise<boolean> {
  if (signal && !signal.aborted) await sleep(signalGraceMs);
  return signal?.aborted ?? false;
}
