import type { Place } from "../../analysis/rule.ts";
import { hasRules } from "../../languages/known-languages.ts";
import { splitLines } from "../../languages/source/lines.ts";
import type { PassName } from "../../passes/pass.ts";
import { isEditable } from "../../verify/guards/files.ts";
import type { ProjectState } from "../../verify/parsed-edit/project-state.ts";
import { isReached } from "../../verify/reach/is-tested.ts";
import type { Reach } from "../../verify/reach/reach.ts";
import type { AgentFixerOptions, Assignment } from "../agent-fixer.ts";
import { linesOf } from "../answers/hunks.ts";
import { kindOfSweep } from "./sweeps.ts";
import { type FailedEdit, filesOf, itemOf, sweepId, sweepOf, sweepRule, type TaskItem } from "./task.ts";

/** Decides what is worth asking about, and remembers what was. */
export class ItemPicker {
  /** The ids of the findings that were not sent because no test reaches them. */
  readonly unreached = new Set<string>();
  private readonly options: AgentFixerOptions;
  private readonly reach: Reach;
  private readonly paysForSuggestions: boolean;
  /** Findings by their keys, so that changed code is asked about again; sweeps by their ids, so that it is not. */
  private readonly asked = new Set<string>();
  private readonly awaitingRetry = new Map<string, FailedEdit[]>();
  private readonly retried = new Set<string>();

  constructor(options: AgentFixerOptions, reach: Reach) {
    this.options = options;
    this.reach = reach;
    this.paysForSuggestions = options.settings.agent.suggest || options.settings.unsafe;
  }

  /** Lets the item be sent to an agent once more, when it next comes up. */
  retry(itemId: string, failedEdit: FailedEdit): void {
    if (!this.retried.has(itemId))
      this.awaitingRetry.set(itemId, [...(this.awaitingRetry.get(itemId) ?? []), failedEdit]);
  }

  async next({ pass, commit, findings }: Assignment, project: ProjectState): Promise<TaskItem[]> {
    const { analyzer, mayClean } = this.options;
    const { files } = analyzer.tree;
    const found = findings
      .filter(({ file }) => isEditable(files.get(file)))
      .map((each) => itemOf(each, files, mayClean));
    const items = [...found, ...this.sweeps(pass, project)].flatMap((item) => this.take(item));

    const rewrites = items.filter((item) => item.kind === "rewrite" && hasRules(item.places[0].file));
    const isUnmeasured = (place: Place): boolean => this.isReached(project, place, "some") === undefined;
    // A retry does not earn the pass a second run.
    if (rewrites.some(({ places, failedEdits }) => !failedEdits && places.some(isUnmeasured))) {
      const views = [...new Set(rewrites.flatMap(filesOf))].flatMap((path) => project.view(path) ?? []);
      await this.reach.measure(commit, views);
    }

    return items.filter((item) => {
      const isWorthAsking = item.kind === "shape" || this.paysForSuggestions || this.canBeTested(pass, item, project);
      if (isWorthAsking) this.unreached.delete(item.id);
      else if (item.rule !== sweepRule) this.unreached.add(item.id);
      return isWorthAsking;
    });
  }

  private take(item: TaskItem): TaskItem[] {
    const failedEdits = this.awaitingRetry.get(item.id);
    const isNew = !this.asked.has(item.key) && !this.retried.has(item.id);
    this.asked.add(item.key);
    if (!failedEdits) return isNew ? [item] : [];

    this.awaitingRetry.delete(item.id);
    this.retried.add(item.id);
    return [{ ...item, failedEdits }];
  }

  private sweeps(pass: PassName, project: ProjectState): TaskItem[] {
    const { analyzer, mayClean, isNewLine, settings } = this.options;
    const onlyRewrites = pass === "inline" || pass === "duplication" || pass === "over-engineering";

    return [...analyzer.tree.files.values()].flatMap((file) => {
      const isInScope = hasRules(file.path) ? settings.agent.deep : this.paysForSuggestions || !onlyRewrites;
      if (!isInScope || !isEditable(file) || !mayClean(file.path)) return [];

      const id = sweepId(pass, file.path);
      if (this.asked.has(id) && !this.awaitingRetry.has(id)) return [];
      this.asked.add(id);

      const hasNewLine = linesOf(file.text).some((_, index) => isNewLine(file.path, index + 1));
      const view = hasNewLine ? project.view(file.path) : undefined;
      const kind = view && kindOfSweep(pass, view, project);
      return kind ? sweepOf(pass, file, kind) : [];
    });
  }

  private canBeTested(pass: PassName, { rule, places, failedEdits }: TaskItem, project: ProjectState): boolean {
    const reaches = (place: Place, amount: "all" | "some"): boolean => this.isReached(project, place, amount) === true;
    if (rule === sweepRule) return failedEdits !== undefined || reaches(places[0], "some");

    // A helper or a copy is deleted whole, so every block of it must have run.
    if (pass === "duplication") return places.some((place) => reaches(place, "all"));
    return reaches(places[0], pass === "inline" ? "all" : "some");
  }

  private isReached(
    project: ProjectState,
    { file, line, endLine }: Place,
    amount: "all" | "some",
  ): boolean | undefined {
    const view = project.view(file);
    if (!view || !hasRules(file)) return false;

    const lines = splitLines(view.file.text);
    const span = { start: lines.slice(0, line - 1).join("").length, end: lines.slice(0, endLine).join("").length };
    return isReached(view, span, this.reach, amount);
  }
}
