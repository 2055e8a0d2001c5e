import { supportOf } from "./known-languages.ts";
import type { ParsedFile, Parser, Unparsed } from "./language.ts";
import type { SourceFile } from "./source/source-tree.ts";
import type { LanguageSupport } from "./support.ts";
import { createView, type View } from "./syntax/view.ts";

const maxCachedCharacters = 1_000_000;

/** Gives the view of a file in any known language, and keeps the latest. */
export class Reader {
  private readonly parsers = new Map<LanguageSupport, Parser<ParsedFile>>();
  private readonly views = new Map<string, View | Unparsed>();
  private cachedCharacters = 0;

  /** Loads the parsers of these files' languages. */
  async load(paths: Iterable<string>): Promise<void> {
    for (const path of paths) {
      const support = supportOf(path);
      if (support && !this.parsers.has(support)) this.parsers.set(support, await support.language.loadParser());
    }
  }

  read(file: SourceFile): View | Unparsed {
    const known = this.views.get(file.hash);
    if (known) return known;

    if (this.cachedCharacters > maxCachedCharacters) {
      this.views.clear();
      this.cachedCharacters = 0;
    }
    const view = file.unread ? { unparsed: file.unread } : this.parse(file);
    this.views.set(file.hash, view);
    this.cachedCharacters += file.text.length;
    return view;
  }

  view(file: SourceFile | undefined): View | undefined {
    const view = file && this.read(file);
    return view && "root" in view ? view : undefined;
  }

  private parse(file: SourceFile): View | Unparsed {
    const support = supportOf(file.path);
    const parse = support && this.parsers.get(support);
    if (!parse) return { unparsed: "there is no parser for its language" };

    const parsed = parse(file);
    return "unparsed" in parsed ? parsed : createView(file, support.read(parsed), support.traits);
  }
}
