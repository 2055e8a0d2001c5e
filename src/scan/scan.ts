import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { buildTree } from "../codebase/build-tree.ts";
import { type Catalogue, loadCatalogue } from "../codebase/catalogue/catalogue.ts";
import { type CachedAnalyzer, openAnalyzer } from "../codebase/open-analyzer.ts";
import { gradeOf, scoreOf } from "../codebase/score.ts";
import { selectPaths } from "../codebase/select-paths.ts";
import { type RatedFinding, type Survey, survey } from "../codebase/survey.ts";
import { unreadLanguages } from "../codebase/unread-languages.ts";
import { type Config, type ConfigRequest, loadConfig } from "../config/load-config.ts";
import { readCommit } from "../git/read-commit.ts";
import { mergeBaseWith, resolveCommit } from "../git/repository.ts";
import { staleSuppression } from "../passes/report-only/stale-suppression.ts";
import { SlopfixError } from "../utils/errors.ts";
import { groupBy } from "../utils/group-by.ts";
import { repositoryPath } from "../utils/paths.ts";
import { failedGates, warningsWithoutSource } from "./gates.ts";
import { type Fingerprint, fingerprintOf, newFindings } from "./known-findings.ts";
import { erosionOf, verbosityOf } from "./measures.ts";
import { presentFindings } from "./present.ts";
import { readFolder } from "./read-folder.ts";
import type { HistoryEntry, ScanResult } from "./result.ts";
import { appendHistory, openHistory, readBaseline, writeBaseline } from "./stored-files.ts";
import { findTarget, type ScanTarget } from "./target.ts";

export interface ScanOptions extends ConfigRequest {
  cwd?: string;
  paths?: string[];
  /** Report only what is new against the merge base with this ref. */
  since?: string;
  /** Record the current findings in the baseline file. */
  writeBaseline?: boolean;
  /** False leaves the config's plugins unloaded. */
  plugins?: boolean;
  /** Give each finding the lines around it. */
  excerpts?: boolean;
}

interface Scanning extends CachedAnalyzer {
  target: ScanTarget;
  config: Config;
  catalogue: Catalogue;
  isSelected(path: string): boolean;
}

const defaultBaseline = ".slopfix-baseline.json";

/** Finds and scores the slop in the files as they are on disk. */
export async function scan(options: ScanOptions = {}): Promise<ScanResult> {
  const scanning = await prepare(options);
  const { config, catalogue, analyzer, isSelected } = scanning;
  const { tree } = analyzer;

  const current = survey(analyzer, catalogue, isSelected);
  await scanning.saveCache();

  const earlier = options.since === undefined ? undefined : await surveyMergeBase(scanning, options.since);
  const baseline = await baselineOf(scanning, current, options.writeBaseline);
  const findings = [earlier?.fingerprints, baseline].reduce<RatedFinding[]>(
    (left, known) => (known ? newFindings(tree, left, known) : left),
    current.findings,
  );

  const descriptions = new Map(
    [staleSuppression, ...catalogue.rules.toReversed()].map((rule) => [rule.id, rule.description]),
  );
  const byFile = groupBy(current.findings, ({ file }) => file);
  const stale = current.findings.filter(({ rule }) => rule === staleSuppression.id).length;

  return {
    schemaVersion: 1,
    score: current.score,
    grade: gradeOf(current.score),
    isGraded: current.isGraded,
    previousScore: earlier?.score ?? null,
    wasGraded: earlier?.isGraded ?? null,
    sourceLines: current.totalLines,
    verbosity: verbosityOf(analyzer, catalogue, current),
    erosion: erosionOf(analyzer, current),
    findings: presentFindings(tree, findings, options.excerpts ?? false),
    knownFindings: current.findings.length - findings.length,
    suppressions: { ...current.suppressions, stale },
    files: [...current.sourceLines].map(([file, lines]) => ({
      file,
      lines,
      score: scoreOf(byFile.get(file) ?? [], lines),
    })),
    rules: [...new Set(findings.map(({ rule }) => rule))]
      .sort()
      .map((id) => ({ id, description: descriptions.get(id) ?? "" })),
    skipped: analyzer.skippedAmong(isSelected),
    unread: unreadLanguages(tree, isSelected),
    history: await historyOf(scanning, current),
    failedGates: failedGates(config.settings.scan, current.score, findings),
    gateWarnings: current.isGraded ? [] : warningsWithoutSource(config.settings.scan),
  };
}

async function prepare(options: ScanOptions): Promise<Scanning> {
  const target = await findTarget(options.cwd ?? process.cwd(), options.paths ?? []);
  const { root, cwd, paths, repository } = target;

  const config = await loadConfig(root, cwd, options);
  const catalogue = await loadCatalogue(root, config, options.plugins ?? true);
  const tree = await buildTree(root, repositoryPath(root, cwd), await readFolder(root, repository !== undefined));
  const isSelected = selectPaths(tree, cwd, paths);

  return {
    target,
    config,
    catalogue,
    isSelected,
    ...(await openAnalyzer(repository, tree, catalogue, isSelected)),
  };
}

async function surveyMergeBase(
  scanning: Scanning,
  ref: string,
): Promise<{ score: number; isGraded: boolean; fingerprints: Fingerprint[] }> {
  const { root, cwd, repository } = scanning.target;
  if (!repository) throw new SlopfixError(`--since needs git history, and ${root} is not in a git repository.`);

  const files = await readCommit(root, await mergeBaseWith(repository, ref));
  const analyzer = await scanning.analyzer.withTree(await buildTree(root, repositoryPath(root, cwd), files));

  // Code can have moved into the selected paths from a file outside them that is now gone.
  const { isSelected } = scanning;
  const isSelectedOrGone = (path: string): boolean => isSelected(path) || !scanning.analyzer.tree.files.has(path);
  const { findings, sourceLines } = survey(analyzer, scanning.catalogue, isSelectedOrGone);

  const selectedLines = [...sourceLines].reduce((sum, [path, lines]) => sum + (isSelected(path) ? lines : 0), 0);
  const selectedFindings = findings.filter(({ file }) => isSelected(file));
  return {
    score: scoreOf(selectedFindings, selectedLines),
    isGraded: selectedLines > 0,
    fingerprints: findings.map((finding) => fingerprintOf(analyzer.tree, finding)),
  };
}

async function baselineOf(
  scanning: Scanning,
  current: Survey,
  shouldWrite = false,
): Promise<Fingerprint[] | undefined> {
  const { config, analyzer, isSelected } = scanning;
  const named = config.settings.scan.baseline;
  const path = resolve(config.folder, named ?? defaultBaseline);

  if (shouldWrite) {
    await writeBaseline(
      path,
      current.findings.map((finding) => fingerprintOf(analyzer.tree, finding)),
      isSelected,
    );
  }
  return named !== undefined || existsSync(path) ? readBaseline(path) : undefined;
}

async function historyOf({ config, target }: Scanning, { score, isGraded, findings }: Survey): Promise<HistoryEntry[]> {
  const { history } = config.settings.scan;
  if (history === undefined) return [];

  const path = resolve(config.folder, history);
  if (!isGraded) return openHistory(path);

  const commit = (target.repository && (await resolveCommit(target.repository, "HEAD"))) ?? null;
  return appendHistory(path, {
    date: new Date().toISOString(),
    commit,
    score,
    findings: findings.length,
  });
}
