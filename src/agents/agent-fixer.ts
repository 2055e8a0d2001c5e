import type { Analyzer } from "../analysis/analyzer.ts";
import type { Finding } from "../analysis/finding.ts";
import type { FixDraft } from "../analysis/fixes/fix-draft.ts";
import type { FixScope } from "../analysis/fixes/fix-file.ts";
import type { Settings } from "../config/schema.ts";
import type { Repository } from "../git/repository.ts";
import type { PassName } from "../passes/pass.ts";
import type { CheckSuite } from "../verify/checks/check-suite.ts";
import type { Agent } from "./backends/agent.ts";

export interface AgentFixerOptions {
  agent: Agent;
  repository: Repository;
  /** Holds the tree as it is now. The agent fixer reads it and leaves it as it found it. */
  analyzer: Analyzer;
  /** Undefined with `--verify none`. */
  checkSuite: CheckSuite | undefined;
  scope: FixScope;
  /** Whether a file may be edited at all: within the paths and shard of this run. */
  mayClean(path: string): boolean;
  /** With `--since`, whether a line of the file as it is now is new. Always true otherwise. */
  isNewLine(path: string, line: number): boolean;
  settings: Pick<Settings, "agent" | "unsafe">;
  scratchDir: string;
  logDir: string;
  signal: AbortSignal;
  onProgress(progress: { done: number; total: number }): void;
}

export interface Assignment {
  pass: PassName;
  /** The commit that holds the analyzer's tree. */
  commit: string;
  /** The pass's findings that call for an agent, within scope. */
  findings: Finding[];
  /** This pass's drafts that failed the checks since the last call, each of which gets one retry. */
  reverted: { draft: FixDraft; reason: string }[];
}

export interface AgentStatus {
  /** Set once agents have stopped for good. */
  stopped?: { cause: "out-of-budget" | "unavailable"; reason: string };
  /** Tasks that ended in a fault, with the reason and the transcript. */
  failures: string[];
  /** Findings that were not sent because no test reaches them. */
  unreached: number;
}

/** Turns findings into guarded drafts by setting agents to work. It never asks about the same code twice. */
export interface AgentFixer {
  /** Drafts in the order in which they apply, each guarded and given its evidence. Refused ones are included. */
  propose(assignment: Assignment): Promise<FixDraft[]>;
  /** The draft redone on the analyzer's tree as it is now, or undefined if it built on a fix that is not there. */
  replay(pass: PassName, draft: FixDraft): Promise<FixDraft | undefined>;
  status(): AgentStatus;
}
