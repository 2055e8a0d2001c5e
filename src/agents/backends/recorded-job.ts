import { appendFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { AgentJob, AgentOutcome } from "./agent.ts";
import { Vault } from "./vault.ts";

/** A job whose instructions and task are masked. */
export interface RecordedJob extends AgentJob {
  vault: Vault;
  /** Adds a line to the transcript, with secrets masked. */
  record(event: string, details: object): void;
}

export interface RecordingOptions {
  label: string;
  /** The back end's own credentials, which servers and programs may echo. */
  keys: (string | undefined)[];
}

const transcriptVersion = 1;

/** What every back end does around a task: it masks what goes out and comes back, and keeps the transcript. */
export async function withRecording(
  job: AgentJob,
  { label, keys }: RecordingOptions,
  work: (recordedJob: RecordedJob) => Promise<AgentOutcome>,
): Promise<AgentOutcome> {
  const vault = new Vault(keys);
  const record = (event: string, details: object): void => {
    const line = JSON.stringify({ event, ...details }, (_, value) =>
      typeof value === "string" ? vault.mask(value) : value,
    );
    appendFileSync(job.transcriptPath, `${line}\n`, { mode: 0o600 });
  };

  const prompt = { instructions: wellFormed(vault.mask(job.instructions)), task: wellFormed(vault.mask(job.task)) };
  mkdirSync(dirname(job.transcriptPath), { recursive: true });
  record("start", { version: transcriptVersion, agent: label, ...prompt });

  const outcome = await work({ ...job, ...prompt, vault, record }).catch((error: unknown): AgentOutcome => {
    if (!job.signal.aborted) throw error;
    return { status: "failed", reason: "the run was stopped" };
  });
  record("end", outcome);

  return outcome.status === "finished"
    ? { ...outcome, summary: vault.mask(outcome.summary) }
    : { ...outcome, reason: oneLine(vault.mask(outcome.reason)) };
}

/** An excerpt may end in half of a surrogate pair, which the APIs refuse as invalid JSON. */
function wellFormed(text: string): string {
  return Buffer.from(text).toString();
}

function oneLine(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return line.length > 500 ? `${line.slice(0, 500)}…` : line;
}
