import type { severities } from "../config/choices.ts";
import type { Language, ParsedFile } from "../languages/language.ts";
import type { Indexes, QueriesOf } from "../languages/project-index.ts";
import type { Fix } from "../languages/source/edits.ts";
import type { FileRole } from "../languages/source/source-tree.ts";
import type { Span } from "../languages/source/span.ts";

export type Severity = (typeof severities)[number];

export interface Place {
  file: string;
  line: number;
  endLine: number;
}

/** What an agent would have to do about a finding that no rule can decide. */
export interface AgentWork {
  /** `shape`: delete comments, log statements or private declarations. `rewrite`: change code, which tests must reach. */
  kind: "shape" | "rewrite";
  /** Other code that the edit may change, such as the copies of a duplicate or the callers of a helper. */
  related?: Place[];
}

/** With a `fix` a rule removes it, with `agent` an agent may, and with neither it is left to a person. */
export interface Report {
  span: Span;
  message: string;
  /** What identifies the finding within its function. Defaults to the first line of the span. */
  key?: string;
  fix?: Fix;
  agent?: AgentWork;
}

export interface RuleDescription {
  /** Rules for different languages share an id when they find the same thing. */
  id: string;
  severity: Severity;
  offByDefault?: true;
  /** The files to look at. Defaults to `source`, the only role that is ever edited. */
  roles?: FileRole[];
  description: string;
  /** A whole file, and the file after the fix. Tests run it, in a repository that also holds `otherFiles`. */
  example: { path: string; before: string; after?: string; otherFiles?: Record<string, string> };
  /** The conditions for a fix or, for a rule without fixes, the cases that it leaves alone. One sentence each. */
  safety: string[];
  /** For rules with fixes: an imperative subject such as "remove unused imports", and why the edit is safe. */
  commit?: { subject: string; why: string };
  /** Its fixes also run inside other rules' commits, on what those leave unused. */
  removesOrphans?: true;
  /** Its fixes add uses of other files, so the project indexes must be rebuilt after each one. */
  addsImports?: true;
}

export interface Rule extends RuleDescription {
  language: Language;
  /** Tells apart rules that share both id and language. Only the cache sees it. */
  variant?: string;
  uses?: Indexes;
  check(file: ParsedFile, uses: unknown): Iterable<Report>;
}

/** `check` must be a pure function of the file and of the answers that it gets from `uses`. */
export function defineRule<File extends ParsedFile, Uses extends Indexes = Indexes>(
  rule: RuleDescription & {
    language: Language<File>;
    variant?: string;
    uses?: Uses;
    check(file: File, uses: QueriesOf<Uses>): Iterable<Report>;
  },
): Rule {
  return rule;
}

/** A plugin's rules are known as `plugin/rule`, and no built-in id has a slash. */
export function isPluginRule(id: string): boolean {
  return id.includes("/");
}
