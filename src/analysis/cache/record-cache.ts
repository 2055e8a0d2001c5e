import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Repository } from "../../git/repository.ts";
import type { SourceTree } from "../../languages/source/source-tree.ts";
import { shortHash } from "../../utils/hash.ts";
import { version } from "../../utils/package-files.ts";
import { writeAtomically } from "../../utils/state-file.ts";
import { isPluginRule } from "../rule.ts";
import { type FileRecord, FileRecords } from "./file-records.ts";

export interface RecordCache {
  records: FileRecords;
  /** Keeps the records of this tree's files, and drops the rest. */
  save(tree: SourceTree): Promise<void>;
}

/** One record a line, so that saving after one edit serialises one record. Outside git there is nowhere to keep it. */
export async function openRecordCache(repository: Repository | undefined): Promise<RecordCache> {
  const path = repository && join(repository.stateDir, "scan-cache");
  const header = JSON.stringify({ version: 1, build: buildId() });
  const [storedHeader, ...lines] = path ? (await readFile(path, "utf8").catch(() => "")).split("\n") : [];

  const storedLines = storedHeader === header ? parseLines(lines) : new Map<FileRecord, string>();
  const records = new FileRecords(storedLines.keys());

  async function save(tree: SourceTree): Promise<void> {
    if (!path || records.changed.size === 0) return;

    const lineOf = (record: FileRecord): string =>
      (!records.changed.has(record) && storedLines.get(record)) || JSON.stringify(withoutPluginResults(record));
    const content = [header, ...records.allOf(tree.files.values()).map(lineOf)].join("\n");

    // A read-only or full disk costs the next scan its speed, and nothing else.
    await writeAtomically(path, content).catch(() => undefined);
  }
  return { records, save };
}

// The bundle's chunks are named after their content, so this also tells two builds of one version apart.
function buildId(): string {
  return shortHash(version, ...readdirSync(new URL(".", import.meta.url)));
}

function parseLines(lines: string[]): Map<FileRecord, string> {
  try {
    return new Map(lines.map((line) => [JSON.parse(line), line]));
  } catch {
    return new Map();
  }
}

// A plugin's code can change without any sign that slopfix would see.
function withoutPluginResults(record: FileRecord): FileRecord {
  return { ...record, rules: Object.fromEntries(Object.entries(record.rules).filter(([id]) => !isPluginRule(id))) };
}
