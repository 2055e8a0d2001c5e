import type { Language, ParsedFile, Parser, Unparsed } from "../../languages/language.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import { messageOf } from "../../utils/errors.ts";
import { recordKey } from "./file-records.ts";

// A syntax tree with its scopes takes some sixty times the memory of its text.
const maxCachedCharacters = 4_500_000;

/** Parses on demand and keeps the most recently used trees. */
export class ParsedFiles {
  private readonly parsers = new Map<Language, Parser<ParsedFile>>();
  private readonly recent = new Map<string, { parsed: ParsedFile | Unparsed; size: number }>();
  private cachedCharacters = 0;
  private last?: { language: Language; source: SourceFile; parsed: ParsedFile | Unparsed };

  async load(language: Language): Promise<void> {
    this.parsers.set(language, await language.loadParser());
  }

  get(language: Language, source: SourceFile): ParsedFile | Unparsed {
    if (this.last?.source === source && this.last.language === language) return this.last.parsed;

    const key = recordKey(language, source);
    const entry = this.recent.get(key) ?? { parsed: this.parse(language, source), size: source.text.length };

    if (!this.recent.delete(key)) this.cachedCharacters += entry.size;
    this.recent.set(key, entry);

    for (const [oldestKey, oldest] of this.recent) {
      if (this.cachedCharacters <= maxCachedCharacters) break;
      this.recent.delete(oldestKey);
      this.cachedCharacters -= oldest.size;
    }
    this.last = { language, source, parsed: entry.parsed };
    return entry.parsed;
  }

  private parse(language: Language, source: SourceFile): ParsedFile | Unparsed {
    if (source.unread) return { unparsed: source.unread };

    const parser = this.parsers.get(language);
    if (!parser) return { unparsed: `the repository has no other ${language.name} file` };

    try {
      return parser(source);
    } catch (error) {
      return { unparsed: `the parser failed on it: ${messageOf(error)}` };
    }
  }
}
