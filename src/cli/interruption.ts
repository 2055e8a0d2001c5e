import { exitCodes } from "../utils/errors.ts";

/** Aborted by Ctrl-C or a request to terminate, so that the work can clean up after itself. A second one exits at once. */
export function interruptionSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;

  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(name, () => {
      // A launcher such as npx forwards the signal that its whole process group has just received.
      if (controller.signal.aborted && Date.now() - firstAt > 500) process.exit(exitCodes.interrupted);
      firstAt ||= Date.now();
      controller.abort();
    });
  }
  return controller.signal;
}
