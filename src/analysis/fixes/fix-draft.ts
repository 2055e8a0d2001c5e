import type { SourceFile } from "../../languages/source/source-tree.ts";

export type Evidence = "rule" | "shape" | "tested" | "none";

/** No `before` means that the file is created, no `after` that it is deleted. */
export interface FileChange {
  path: string;
  before?: SourceFile;
  after?: SourceFile;
}

/** One fix, ready to become one commit. */
export interface FixDraft {
  id: string;
  rule: string;
  /** The ids of the findings that it resolves. */
  findings: string[];
  /** Imperative, lower case, without a type or a file name. */
  subject: string;
  why: string;
  evidence: Evidence;
  changes: FileChange[];
  /** Why a guard refused it. A refused draft is reported and never committed. */
  refusal?: string;
}
