import type { Language, ParsedFile, Parser, Unparsed } from "../languages/language.ts";
import type { SourceFile } from "../languages/source-tree.ts";

// A syntax tree with its scopes takes some sixty times the memory of its text.
const maxCachedCharacters = 6_000_000;

/** Parses on demand and keeps the most recently used trees. */
export class ParsedFiles {
  private readonly parsers = new Map<Language, Parser<ParsedFile>>();
  private readonly recent = new Map<string, { parsed: ParsedFile | Unparsed; size: number }>();
  private cachedCharacters = 0;

  async load(language: Language): Promise<void> {
    this.parsers.set(language, await language.loadParser());
  }

  get(language: Language, source: SourceFile): ParsedFile | Unparsed {
    const key = `${language.name}:${source.hash}`;
    const entry = this.recent.get(key) ?? { parsed: this.parse(language, source), size: source.text.length };

    if (!this.recent.delete(key)) this.cachedCharacters += entry.size;
    this.recent.set(key, entry);

    for (const [oldestKey, oldest] of this.recent) {
      if (this.cachedCharacters <= maxCachedCharacters) break;
      this.recent.delete(oldestKey);
      this.cachedCharacters -= oldest.size;
    }
    return entry.parsed;
  }

  private parse(language: Language, source: SourceFile): ParsedFile | Unparsed {
    if (source.unread) return { unparsed: source.unread };

    const parser = this.parsers.get(language);
    return parser ? parser(source) : { unparsed: `the repository has no other ${language.name} file` };
  }
}
