import { sourceLanguageOf } from "../languages/known-languages.ts";
import type { Language, ParsedFile, Unparsed } from "../languages/language.ts";
import type { ProjectIndex } from "../languages/project-index.ts";
import type { SourceFile, SourceTree } from "../languages/source/source-tree.ts";
import { messageOf } from "../utils/errors.ts";
import { type FileRecord, FileRecords, recordKey } from "./cache/file-records.ts";
import { ParsedFiles } from "./cache/parsed-files.ts";
import { answersStillHold, type Question, recordQuestions } from "./cache/questions.ts";
import { RecordSlots } from "./cache/record-slots.ts";
import { type Finding, toFindings } from "./finding.ts";
import type { Rule } from "./rule.ts";
import { findSuppressions, type Suppression, suppresses } from "./suppressions.ts";

interface AnalyzerOptions {
  /** Indexes that no rule uses, named so that their facts are collected in the same parse. */
  alsoQueried?: ProjectIndex[];
  records?: FileRecords;
}

/** Runs rules on a tree that is being edited, and repeats only the work that an edit outdates. */
export class Analyzer {
  readonly rules: readonly Rule[];
  readonly ruleIds: ReadonlySet<string>;
  readonly tree: SourceTree;
  readonly records: FileRecords;
  /** Source files that rules could not handle, with the reason. */
  readonly skipped = new Map<string, string>();
  private readonly files: Map<string, SourceFile>;
  private readonly parsedFiles = new ParsedFiles();
  private readonly slots = new RecordSlots();
  private readonly builtIndexes = new Map<ProjectIndex, unknown>();
  private readonly indexes: ProjectIndex[];
  private hasEditsSinceRefresh = false;

  static create(tree: SourceTree, rules: readonly Rule[], options: AnalyzerOptions = {}): Promise<Analyzer> {
    const { alsoQueried = [], records = new FileRecords() } = options;
    const indexes = [...new Set([...rules.flatMap(indexesUsedBy), ...alsoQueried])];
    return new Analyzer(tree, rules, indexes, records).withParsers();
  }

  private constructor(tree: SourceTree, rules: readonly Rule[], indexes: ProjectIndex[], records: FileRecords) {
    this.files = new Map(tree.files);
    this.tree = { root: tree.root, files: this.files };
    this.rules = rules;
    this.ruleIds = new Set(rules.map((rule) => rule.id));
    this.indexes = indexes;
    this.records = records;

    // Claimed at once, so that a clash shows on any repository and not only where both meet the same file.
    for (const rule of rules) this.slots.ofRule(rule);
    for (const index of indexes) this.slots.ofIndex(index);
  }

  /** An analyzer of another version of the repository, which does not repeat the work on the files they share. */
  withTree(tree: SourceTree): Promise<Analyzer> {
    return new Analyzer(tree, this.rules, this.indexes, this.records).withParsers();
  }

  /** Replaces or deletes a file. The indexes keep their answers until `refresh`: after a removal they err towards "used". */
  setFile(path: string, file: SourceFile | undefined): void {
    if (file) this.files.set(path, file);
    else this.files.delete(path);
    this.hasEditsSinceRefresh = true;
  }

  refresh(): void {
    if (this.hasEditsSinceRefresh) this.builtIndexes.clear();
    this.hasEditsSinceRefresh = false;
  }

  parse<File extends ParsedFile>(language: Language<File>, source: SourceFile): File | Unparsed {
    return this.parsedFiles.get(language, source) as File | Unparsed;
  }

  query<Queries>(index: ProjectIndex<Queries>): Queries {
    if (!this.builtIndexes.has(index)) this.builtIndexes.set(index, this.buildIndex(index));
    return this.builtIndexes.get(index) as Queries;
  }

  /** `source` may be a draft that is not in the tree. */
  findings(rule: Rule, source: SourceFile): Finding[] {
    const findings = this.findingsBeforeSuppression(rule, source);
    if (findings.length === 0) return findings;

    // A rule on plain text is suppressed by the comments of the file's own language.
    const suppressions = this.suppressions(sourceLanguageOf(source.path) ?? rule.language, source);
    return findings.filter((finding) => !suppressions.some((each) => suppresses(each, finding, this.ruleIds)));
  }

  findingsBeforeSuppression(rule: Rule, source: SourceFile): Finding[] {
    if (!rule.language.handles(source.path) || !(rule.roles ?? ["source"]).includes(source.role)) return [];

    const record = this.recordOf(rule.language, source);
    const obstacle = record.unparsed ?? source.readOnly;
    if (obstacle && rule.language.name !== "text") {
      this.skipped.set(source.path, obstacle);
      return [];
    }

    const known = record.rules[this.slots.ofRule(rule)];
    try {
      const stillHolds = known && answersStillHold(rule.uses ?? {}, (index) => this.query(index), known.questions);
      return stillHolds ? known.findings : this.check(rule, source, record);
    } catch (error) {
      this.skipped.set(source.path, `the rule ${rule.id} failed on it: ${messageOf(error)}`);
      return [];
    }
  }

  /** In the order of their paths, since the order in which they are met depends on the cache and the threads. */
  skippedAmong(isSelected: (path: string) => boolean): { file: string; reason: string }[] {
    const selected = [...this.skipped].filter(([file]) => isSelected(file));
    return selected.sort(([a], [b]) => (a < b ? -1 : 1)).map(([file, reason]) => ({ file, reason }));
  }

  suppressions(language: Language, source: SourceFile): Suppression[] {
    return this.recordOf(language, source).suppressions;
  }

  /** All indexes collect while the syntax tree is at hand, because on a large repository it will not stay cached. */
  collectFacts(source: SourceFile, indexes = this.indexes): void {
    for (const index of indexes.filter(({ language }) => language.handles(source.path))) {
      const record = this.recordOf(index.language, source);
      const slot = this.slots.ofIndex(index);
      if (record.unparsed || slot in record.facts) continue;

      try {
        const file = this.parse(index.language, source);
        if (!("unparsed" in file)) this.records.put(record).facts[slot] = index.collect(file) ?? null;
      } catch (error) {
        this.skipped.set(source.path, `the ${index.name} index failed on it: ${messageOf(error)}`);
      }
    }
  }

  private async withParsers(): Promise<Analyzer> {
    const paths = [...this.files.keys()];
    for (const language of new Set([...this.rules, ...this.indexes].map((each) => each.language))) {
      if (paths.some((path) => language.handles(path))) await this.parsedFiles.load(language);
    }
    return this;
  }

  private check(rule: Rule, source: SourceFile, record: FileRecord): Finding[] {
    const file = this.parse(rule.language, source);
    if ("unparsed" in file) return [];

    const questions: Question[] = [];
    const uses = recordQuestions(rule.uses ?? {}, (index) => this.query(index), questions);
    const reports = [...rule.check(file, uses)];
    const findings = toFindings(rule.id, file, reports, (offset) => rule.language.ownerAt(file, offset));
    this.records.put(record).rules[this.slots.ofRule(rule)] = { findings, questions };
    return findings;
  }

  private recordOf(language: Language, source: SourceFile): FileRecord {
    const known = this.records.get(language, source);
    if (known) return known;

    const file = this.parse(language, source);
    const empty = { key: recordKey(language, source), suppressions: [], facts: {}, rules: {} };
    const parsed =
      "unparsed" in file ? { unparsed: file.unparsed } : { suppressions: findSuppressions(language, file) };
    return this.records.put({ ...empty, ...parsed });
  }

  private buildIndex(index: ProjectIndex): unknown {
    const slot = this.slots.ofIndex(index);
    const facts = new Map<string, unknown>();
    const unparsed: string[] = [];

    for (const source of this.files.values()) {
      if (!index.language.handles(source.path)) continue;

      const record = this.recordOf(index.language, source);
      if (!(slot in record.facts)) this.collectFacts(source, [index, ...this.indexes]);
      if (slot in record.facts) facts.set(source.path, record.facts[slot]);
      else unparsed.push(source.path);
    }

    const uses = Object.entries(index.uses ?? {}).map(([name, used]) => [name, this.query(used)]);
    return index.build({ facts, unparsed, tree: this.tree }, Object.fromEntries(uses));
  }
}

function indexesUsedBy({ uses = {} }: Pick<Rule, "uses">): ProjectIndex[] {
  return Object.values(uses).flatMap((index) => [index, ...indexesUsedBy(index)]);
}
