import type { Finding } from "../../analysis/finding.ts";
import type { Place } from "../../analysis/rule.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import type { PassName } from "../../passes/pass.ts";
import { shortHash } from "../../utils/hash.ts";
import { isEditable } from "../../verify/guards/files.ts";
import { type Files, type Hunk, linesOf } from "../answers/hunks.ts";

export const sweepRule = "agent-sweep";
export const sweepExplanation = `An agent's edit that no rule pointed at.

Agents read whole files in the languages that have no rules, and with --deep in JS, TS and Python too.
Each edit passes the same guards and checks as any other fix, and carries its evidence.

It is not a rule that can be switched off: use --agent none, --passes or .slopignore.
`;

/** One thing that an agent is asked to look at: a finding, or a whole file. */
export interface TaskItem {
  id: string;
  rule: string;
  kind: "shape" | "rewrite";
  /** Undefined for a sweep. */
  message?: string;
  /** Its own place first. */
  places: [Place, ...Place[]];
  /** Changes when the code that it is about does, and not otherwise. */
  key: string;
  /** Earlier edits for it that were not kept. */
  failedEdits?: FailedEdit[];
}

export interface FailedEdit {
  draftId: string;
  reason: string;
  diff: string;
}

export interface Task {
  pass: PassName;
  items: TaskItem[];
  /** The existing files that the agent may change. */
  files: string[];
}

const maxItems = { shape: 12, rewrite: 4 };
const maxPlaces = 8;

export function itemOf(finding: Finding, files: Files, mayClean: (path: string) => boolean): TaskItem {
  const { id, rule, file, line, endLine, message, agent } = finding;
  const related = (agent?.related ?? []).filter((place) => mayClean(place.file) && isEditable(files.get(place.file)));
  const places: TaskItem["places"] = [{ file, line, endLine }, ...related.slice(0, maxPlaces)];

  const code = places.map((place) => linesOf(files.get(place.file)?.text ?? "").slice(place.line - 1, place.endLine));
  return { id, rule, kind: agent?.kind ?? "shape", message, places, key: shortHash(id, ...code.flat()) };
}

export function sweepOf(pass: PassName, file: SourceFile, kind: TaskItem["kind"]): TaskItem {
  const id = sweepId(pass, file.path);
  const place = { file: file.path, line: 1, endLine: linesOf(file.text).length };
  return { id, rule: sweepRule, kind, places: [place], key: shortHash(id, file.hash) };
}

/** With `owner`, the id of what a sweep finds in one declaration, which is the same in every run. */
export function sweepId(pass: PassName, path: string, ...owner: string[]): string {
  return shortHash(sweepRule, pass, path, ...owner);
}

/** A few items of one file each. The same items always give the same tasks, or the cache would miss. */
export function planTasks(pass: PassName, items: TaskItem[]): Task[] {
  const byFile = new Map<string, TaskItem[][]>();

  for (const item of items.toSorted((a, b) => a.places[0].line - b.places[0].line)) {
    const batches = byFile.get(item.places[0].file) ?? [];
    const last = batches.at(-1);
    if (last && last.length < maxItems[item.kind]) last.push(item);
    else batches.push([item]);
    byFile.set(item.places[0].file, batches);
  }

  return [...byFile.keys()]
    .sort()
    .flatMap((path) => byFile.get(path) ?? [])
    .map((batch) => ({ pass, items: batch, files: [...new Set(batch.flatMap(filesOf))] }));
}

export function filesOf({ places }: TaskItem): string[] {
  return places.map(({ file }) => file);
}

/** Whether a hunk touches the lines of an item. */
export function isAbout({ places }: TaskItem, { path, start, removed }: Hunk): boolean {
  const last = start + Math.max(removed.length, 1);
  return places.some(({ file, line, endLine }) => file === path && line <= last && start < endLine);
}
