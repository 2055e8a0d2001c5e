import type { FixRecord } from "../result.ts";
import type { Session } from "../session.ts";

/** What a pull request can still take. Other deliveries have no limit. */
export function roomLeft({ plan, cleanup }: Session): { fixes: number; lines: number } {
  if (plan.mode !== "pr") return { fixes: Number.POSITIVE_INFINITY, lines: Number.POSITIVE_INFINITY };

  const { maxFixes, maxLines } = plan.config.settings.pr;
  const { applied } = cleanup.history;
  return { fixes: maxFixes - applied.length, lines: applied.reduce((left, fix) => left - sizeOf(fix), maxLines) };
}

/** Whether more fixes would only have to wait for the next pull request. */
export function isFull(session: Session): boolean {
  const { fixes, lines } = roomLeft(session);
  return fixes <= 0 || lines <= 0 || session.cleanup.history.deferred.length > 0;
}

export function sizeOf({ linesAdded, linesDeleted }: FixRecord): number {
  return linesAdded + linesDeleted;
}
