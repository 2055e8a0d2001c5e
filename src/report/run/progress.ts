import type { RunEvent } from "../../run/options.ts";
import { printable } from "../../utils/text.ts";
import { paintFor } from "../paint.ts";
import { countFixes, totalsPhrase } from "./run-phrases.ts";

export interface ProgressDisplay {
  show(event: RunEvent): void;
  /** Clears the live line until the next event. */
  pause(): void;
}

const spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const clearLine = "\r\u001b[2K";

/** Milestones stay on screen. A terminal also gets one live line that says what is going on now. */
export function progressOn(stream: NodeJS.WriteStream): ProgressDisplay {
  const isLive = stream.isTTY && process.env.TERM !== "dumb";
  const paint = paintFor(stream);
  const startedAt = Date.now();
  let stage = "baseline";
  let activity = "";
  let ticker: NodeJS.Timeout | undefined;

  function draw(): void {
    const elapsed = Date.now() - startedAt;
    const line = `${spinner[Math.floor(elapsed / 100) % spinner.length]} ${Math.floor(elapsed / 1000)}s ${stage}: ${activity}`;
    stream.write(clearLine + paint("dim", printable(line).slice(0, (stream.columns || 80) - 1)));
  }

  function pause(): void {
    if (ticker) stream.write(clearLine);
    clearInterval(ticker);
    ticker = undefined;
  }

  function show(event: RunEvent): void {
    if (event.type === "pass") stage = event.round === 1 ? event.pass : `${event.pass} (round ${event.round})`;
    activity = activityOf(event) ?? activity;

    const milestone = milestoneOf(event, stage) ?? (isLive ? undefined : plainLineOf(event, stage));
    if (milestone) stream.write(`${isLive ? clearLine : ""}${printable(milestone)}\n`);
    if (!isLive || activity === "") return;

    ticker ??= setInterval(draw, 100).unref();
    draw();
  }

  return { show, pause };
}

function activityOf(event: RunEvent): string | undefined {
  if (event.type === "check") return event.isProof ? `${event.command} (proving the check)` : event.command;
  if (event.type === "agents") return `agents have finished ${event.done} of ${event.total} tasks`;
  return event.type === "pass" || event.type === "baseline" ? "reading the code" : undefined;
}

function milestoneOf(event: RunEvent, stage: string): string | undefined {
  switch (event.type) {
    case "notice":
      return event.message;
    case "baseline":
      return `baseline: ${event.tests ? totalsPhrase(event.tests) : event.hasTests ? "the test command passed" : "no tests that count"}`;
    case "verified":
      return `${stage}: ${acceptedPhrase(event.fixes, event.unseen)}`;
    case "reverted":
      return `${event.fix.pass}: reverted ${event.fix.rule} in ${event.fix.files.join(", ")} (${event.fix.reason})`;
    default:
      return undefined;
  }
}

function acceptedPhrase(fixes: number, unseen: number): string {
  if (unseen === fixes) return `${countFixes(fixes)} made, not checked`;
  return `${countFixes(fixes - unseen)} verified${unseen > 0 ? `, ${unseen} more not checked` : ""}`;
}

function plainLineOf(event: RunEvent, stage: string): string | undefined {
  if (event.type === "verifying") return `${stage}: checking ${countFixes(event.fixes)}`;

  const isWorthALine = event.type === "agents" || (event.type === "check" && stage === "baseline");
  return isWorthALine ? `${stage}: ${activityOf(event)}` : undefined;
}
