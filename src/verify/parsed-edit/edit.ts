import type { FileChange } from "../../analysis/fixes/fix-draft.ts";
import { withText } from "../../languages/source/source-file.ts";
import { type CodeDiff, diffCode } from "../../languages/syntax/diff-code.ts";
import { createView, type View } from "../../languages/syntax/view.ts";
import type { PassName } from "../../passes/pass.ts";
import type { ProjectState } from "./project-state.ts";

/** A file that is created has an empty `before`, and one that is deleted an empty `after`. */
export interface EditedFile extends CodeDiff {
  path: string;
  before: View;
  after: View;
  isNew: boolean;
  isDeleted: boolean;
}

export interface Edit {
  pass: PassName;
  files: EditedFile[];
  base: ProjectState;
  /** The repository with the edit made. */
  project: ProjectState;
}

/** Gives the reason to refuse an edit, if it has one. The reason goes to the user, and to the agent for its retry. */
export type Guard = (edit: Edit) => string | undefined;

/** The edit with both sides of each file parsed, or the reason why that cannot be done. */
export function readEdit(pass: PassName, changes: FileChange[], base: ProjectState): Edit | string {
  const files: EditedFile[] = [];

  for (const change of changes) {
    const { path } = change;
    const [before, after] = [change.before, change.after].map((file) => file && base.reader.read(file));
    if (before && "unparsed" in before) return `${path} cannot be checked: ${before.unparsed}`;
    if (after && "unparsed" in after) return `${path} does not parse after the edit: ${after.unparsed}`;

    const either = before ?? after;
    if (!either) continue;

    const sides = { before: before ?? emptied(either), after: after ?? emptied(either) };
    files.push({ path, ...sides, ...diffCode(sides.before.root, sides.after.root), isNew: !before, isDeleted: !after });
  }
  return { pass, files, base, project: base.with(changes) };
}

/** The first reason that `check` gives for any of the items. */
export function firstOf<Item>(items: Iterable<Item>, check: (item: Item) => string | undefined): string | undefined {
  for (const item of items) {
    const reason = check(item);
    if (reason !== undefined) return reason;
  }
  return undefined;
}

function emptied(view: View): View {
  const root = { ...view.root, end: 0, children: [], form: "\u0001" };
  const nothing = { comments: [], liveComments: [], imports: () => [], exports: () => [], unboundNames: () => [] };
  return createView(withText(view.file, ""), { ...view, ...nothing, root }, view.traits);
}
