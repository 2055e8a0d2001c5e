import { sourceLanguageOf } from "../../languages/known-languages.ts";
import type { Language } from "../../languages/language.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import { text } from "../../languages/text/language.ts";
import type { Finding } from "../finding.ts";
import type { Suppression } from "../suppressions.ts";
import type { Question } from "./questions.ts";

/** What is known of one file's content in one language. Plain JSON, so that it can be cached and cross threads. */
export interface FileRecord {
  key: string;
  unparsed?: string;
  suppressions: Suppression[];
  facts: Record<string, unknown>;
  rules: Record<string, { findings: Finding[]; questions: Question[] }>;
}

export class FileRecords {
  /** The records that are new, or have grown, since the store was made. */
  readonly changed = new Set<FileRecord>();
  private readonly byKey: Map<string, FileRecord>;

  constructor(known: Iterable<FileRecord> = []) {
    this.byKey = new Map([...known].map((record) => [record.key, record]));
  }

  get(language: Language, file: SourceFile): FileRecord | undefined {
    return this.byKey.get(recordKey(language, file));
  }

  put(record: FileRecord): FileRecord {
    this.byKey.set(record.key, record);
    this.changed.add(record);
    return record;
  }

  allOf(files: Iterable<SourceFile>): FileRecord[] {
    return [...files].flatMap((file) =>
      [text, sourceLanguageOf(file.path)].flatMap((language) => (language && this.get(language, file)) ?? []),
    );
  }
}

export function recordKey(language: Language, file: SourceFile): string {
  return `${language.name}:${file.hash}`;
}
