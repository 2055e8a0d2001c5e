export interface AgentJob {
  /** A git worktree that the agent alone uses. What it leaves there is its answer. */
  worktree: string;
  /** The same for every task of a pass, so that providers can cache it. */
  instructions: string;
  task: string;
  /** Paths from the worktree's root. They bind the built-in tools; the guards check every agent's diff again. */
  mayRead(path: string): boolean;
  mayWrite(path: string): boolean;
  transcriptPath: string;
  signal: AbortSignal;
}

export type AgentOutcome =
  | { status: "finished"; summary: string }
  /** Costs this task only; whatever the agent edited is discarded. */
  | { status: "failed"; reason: string }
  | { status: "out-of-budget"; reason: string }
  /** A bad key or model, or a missing program: no further task can succeed. */
  | { status: "unavailable"; reason: string };

export interface Agent {
  /** Names the back end and model, for the user and for cache keys. */
  label: string;
  /** Says which model will see the code and what it may cost. Shown before the first request. */
  notice: string;
  work(job: AgentJob): Promise<AgentOutcome>;
  /** Undefined when the cost cannot be known, which is not the same as free. */
  spentUsd(): number | undefined;
}
