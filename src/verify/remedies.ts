import type { SourceTree } from "../languages/source-tree.ts";
import { listOf } from "../text.ts";
import type { Reference } from "./check.ts";
import { installFor, installForCompiler } from "./detect/install.ts";
import type { ProjectFolder } from "./detect/project-folder.ts";
import type { Flaw } from "./unusable.ts";
import { leftBehind } from "./worktree/ignored-files.ts";

const maxFilesNamed = 6;

/** What the user could do about checks that fail, or skip tests, on the baseline. */
export class Remedies {
  private readonly project: ProjectFolder;
  private readonly ignored: string[];
  private readonly tree: SourceTree;

  constructor(project: ProjectFolder, ignored: string[], tree: SourceTree) {
    this.project = project;
    this.ignored = ignored;
    this.tree = tree;
  }

  /** For a check whose failure ends the run. */
  adviceOn(reference: Reference, flaw: Flaw): string[] {
    const [install] = this.installsFor([reference]);
    if (install) return [`Install the packages that it needs, since slopfix downloads nothing: ${install}`];

    return [flaw.remedy, ...this.ignoredFiles([reference])];
  }

  /** The commands that install the packages which these checks lack, or that would bring a type check with them. */
  installCommands(references: Reference[]): string[] {
    const hasTypeCheck = references.some(({ check }) => check.kind === "typecheck");
    const forCompiler = hasTypeCheck ? undefined : installForCompiler(this.project);
    return [...new Set([...this.installsFor(references), ...(forCompiler ? [forCompiler] : [])])];
  }

  /** A sentence that names the git-ignored files for want of which these checks may fail or skip, if there are any. */
  ignoredFiles(references: Reference[]): string[] {
    const troubled = references.filter(
      ({ outcome }) => outcome.exitCode !== 0 || outcome.tests?.some(({ status }) => status !== "passed"),
    );
    const output = troubled.map(({ outcome }) => outcome.output).join("\n");
    const paths = troubled.length > 0 ? leftBehind(this.ignored, this.project.worktree, this.tree, output) : [];
    if (paths.length === 0) return [];

    const what = troubled.some(({ check }) => check.kind === "test") ? "Tests that fail or skip" : "Checks that fail";
    return [
      `${what} before any change protect nothing, and may do so for want of a git-ignored file. They ran without ${listOf(paths, maxFilesNamed)}. List what they need under copy in .slopfix.yml.`,
    ];
  }

  private installsFor(references: Reference[]): string[] {
    return references
      .filter(({ outcome }) => outcome.exitCode !== 0)
      .flatMap(({ check, outcome }) => installFor(check, outcome, this.project.at(check.folder)) ?? []);
  }
}
