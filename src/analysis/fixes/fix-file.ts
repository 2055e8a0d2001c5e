import { applyEdits, conflicts, type Fix } from "../../languages/source/edits.ts";
import { withText } from "../../languages/source/source-file.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import { shortHash } from "../../utils/hash.ts";
import type { Analyzer } from "../analyzer.ts";
import type { Finding } from "../finding.ts";
import type { Rule } from "../rule.ts";
import type { FixDraft } from "./fix-draft.ts";

/** Which findings may be acted on. `file` is the text that the finding's offsets refer to. */
export interface FixScope {
  includes(finding: Finding, file: SourceFile): boolean;
  /** Orphans go with the fix that made them, also on lines and in passes that `includes` leaves out. */
  includesOrphan(finding: Finding): boolean;
}

interface Outcome {
  file: SourceFile | undefined;
  fixed: Finding[];
  refusal?: string;
}

// Fixes that overlap take one step each; the bound stops a rule whose fixes undo one another.
const maxSteps = 50;

/** All that one rule can fix in one file, together with what that leaves unused. */
export function fixFile(analyzer: Analyzer, rule: Rule, before: SourceFile, scope: FixScope): FixDraft | undefined {
  if (before.role !== "source" || before.readOnly) return undefined;

  const { file, fixed, refusal } = fixUntilStable(analyzer, rule, before, scope.includes);
  if (fixed.length === 0 || file?.text === before.text) return undefined;

  // Twins that are fixed one after another each take the first one's id in turn, so the ids they began with count too.
  const signatures = new Set(fixed.map(({ signature }) => signature));
  const twins = analyzer
    .findings(rule, before)
    .filter((each) => each.fix && signatures.has(each.signature) && scope.includes(each, before));
  const findings = [...new Set([...fixed, ...twins].map(({ id }) => id))];
  const after = file && !refusal ? removeOrphans(analyzer, before, file, scope) : file;
  return {
    id: shortHash(rule.id, findings.join("\0")),
    rule: rule.id,
    findings,
    subject: rule.commit?.subject ?? `fix ${rule.id}`,
    why: rule.commit?.why ?? rule.description,
    evidence: "rule",
    changes: [{ path: before.path, before, after }],
    ...(refusal && { refusal }),
  };
}

/** Removes the imports and private declarations that were in use in `before` and no longer are in `edited`. */
export function removeOrphans(analyzer: Analyzer, before: SourceFile, edited: SourceFile, scope: FixScope): SourceFile {
  const rules = analyzer.rules.filter((rule) => rule.removesOrphans && rule.language.handles(before.path));
  const unusedBefore = new Set(rules.flatMap((rule) => analyzer.findings(rule, before).map(({ id }) => id)));
  const isOrphan = (finding: Finding): boolean => !unusedBefore.has(finding.id) && scope.includesOrphan(finding);

  let current = edited;
  for (let step = 0; step < maxSteps; step++) {
    const previous = current;
    for (const rule of rules) {
      const { file, refusal } = fixUntilStable(analyzer, rule, current, isOrphan);
      if (file && !refusal) current = file;
    }
    if (current === previous) break;
  }
  return current;
}

function fixUntilStable(analyzer: Analyzer, rule: Rule, source: SourceFile, includes: FixScope["includes"]): Outcome {
  const fixed: Finding[] = [];
  let file = source;

  for (let step = 0; step < maxSteps; step++) {
    const chosen = compatibleFixes(analyzer.findings(rule, file).filter((each) => each.fix && includes(each, file)));
    if (chosen.size === 0) break;

    for (const finding of chosen.keys()) fixed.push(finding);
    const fixes = [...chosen.values()];
    if (fixes.some((fix) => fix.deletesFile)) return { file: undefined, fixed };

    const edits = fixes.flatMap((fix) => fix.edits);
    file = withText(file, applyEdits(file.text, edits));
    const parsed = analyzer.parse(rule.language, file);
    if ("unparsed" in parsed) return { file, fixed, refusal: `after the edit ${parsed.unparsed}` };
  }
  return { file, fixed };
}

function compatibleFixes(findings: Finding[]): Map<Finding, Fix> {
  const chosen = new Map<Finding, Fix>();
  const fixes: Fix[] = [];

  for (const finding of findings) {
    const { fix } = finding;
    if (!fix || fixes.some((other) => conflicts(fix, other))) continue;
    chosen.set(finding, fix);
    fixes.push(fix);
  }
  return chosen;
}
