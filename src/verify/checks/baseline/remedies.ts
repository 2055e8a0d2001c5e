import type { SourceTree } from "../../../languages/source/source-tree.ts";
import { isWithin } from "../../../utils/paths.ts";
import { listOf } from "../../../utils/text.ts";
import type { Reference } from "../check.ts";
import { leftBehind } from "../clone/ignored-files.ts";
import { installFor, installForCompiler } from "../detect/install.ts";
import type { ProjectFolder } from "../detect/project-folder.ts";
import type { Flaw } from "./unusable.ts";

const maxFilesNamed = 6;

interface AbsentFiles {
  /** All that git ignores in the checkout. */
  ignored: string[];
  /** Those that the code imports, and that are built from tracked code. */
  built: string[];
}

/** What the user could do about checks that fail, or skip tests, on the baseline. */
export class Remedies {
  private readonly project: ProjectFolder;
  private readonly absent: AbsentFiles;
  private readonly tree: SourceTree;

  constructor(project: ProjectFolder, tree: SourceTree, absent: AbsentFiles) {
    this.project = project;
    this.absent = absent;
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

  /** Sentences that name the git-ignored files for want of which these checks may fail or skip, if there are any. */
  ignoredFiles(references: Reference[]): string[] {
    const troubled = references.filter(
      ({ outcome }) => outcome.exitCode !== 0 || outcome.tests?.some(({ status }) => status !== "passed"),
    );
    if (troubled.length === 0) return [];

    const { ignored, built } = this.absent;
    const output = troubled.map(({ outcome }) => outcome.output).join("\n");
    const copyable = ignored.filter((entry) => !built.some((path) => isWithin(entry, path)));
    const paths = leftBehind(copyable, this.project.cloneDir, this.tree, output);
    const unbuilt = troubled.some(({ needsBuild }) => !needsBuild) ? built : [];

    const what = troubled.some(({ check }) => check.kind === "test") ? "Tests that fail or skip" : "Checks that fail";
    const opening = `${what} before any change protect nothing, and may do so for want of a git-ignored file.`;
    const remedies = [
      paths.length > 0 &&
        `They ran without ${listOf(paths, maxFilesNamed)}. List what they need under copy in .slopfix.yml.`,
      unbuilt.length > 0 &&
        `The code imports ${listOf(unbuilt)}, of which a copy would be stale. Set checks.build to the command that builds it.`,
    ].filter(Boolean);
    return remedies.length > 0 ? [[opening, ...remedies].join(" ")] : [];
  }

  private installsFor(references: Reference[]): string[] {
    return references
      .filter(({ outcome }) => outcome.exitCode !== 0)
      .flatMap(({ check, outcome }) => installFor(check, outcome, this.project.at(check.folder)) ?? []);
  }
}
