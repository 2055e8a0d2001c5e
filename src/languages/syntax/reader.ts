import { grammarOf } from "../grammars/grammars.ts";
import { readWithGrammar } from "../grammars/view.ts";
import { javascript } from "../javascript/language.ts";
import { readJavaScript } from "../javascript/view.ts";
import type { Unparsed } from "../language.ts";
import { python } from "../python/language.ts";
import { readPython } from "../python/view.ts";
import type { SourceFile } from "../source/source-tree.ts";
import { loadGrammar } from "../tree-sitter/parse.ts";
import { createView, type Reading, type View } from "./view.ts";

type Read = (file: SourceFile) => Reading | Unparsed;

const maxCachedCharacters = 1_000_000;

export function hasRules(path: string): boolean {
  return javascript.handles(path) || python.handles(path);
}

/** Undefined where there is no parser, so that nothing could be shown about an edit. */
export function languageOf(path: string): string | undefined {
  return [javascript, python].find((language) => language.handles(path))?.name ?? grammarOf(path)?.name;
}

/** Parses files for the guards, and keeps the latest. */
export class Reader {
  private readonly languages = new Map<string | undefined, Read>();
  private readonly views = new Map<string, View | Unparsed>();
  private cachedCharacters = 0;

  /** Loads the parsers of these files' languages. */
  async load(paths: Iterable<string>): Promise<void> {
    for (const path of paths) {
      const language = languageOf(path);
      if (!this.languages.has(language)) this.languages.set(language, await loadLanguage(path));
    }
  }

  read(file: SourceFile): View | Unparsed {
    const known = this.views.get(file.hash);
    if (known) return known;

    if (this.cachedCharacters > maxCachedCharacters) {
      this.views.clear();
      this.cachedCharacters = 0;
    }
    const read = this.languages.get(languageOf(file.path)) ?? hasNoParser;
    const reading = file.unread ? { unparsed: file.unread } : read(file);
    const view = "unparsed" in reading ? reading : createView(file, reading);
    this.views.set(file.hash, view);
    this.cachedCharacters += file.text.length;
    return view;
  }

  view(file: SourceFile | undefined): View | undefined {
    const view = file && this.read(file);
    return view && "root" in view ? view : undefined;
  }
}

async function loadLanguage(path: string): Promise<Read> {
  if (javascript.handles(path)) return reading(await javascript.loadParser(), readJavaScript);
  if (python.handles(path)) return reading(await python.loadParser(), readPython);

  const grammar = grammarOf(path);
  if (!grammar) return hasNoParser;

  const parse = await loadGrammar(grammar.name);
  return ({ text }) => {
    const tree = parse(text);
    return "unparsed" in tree ? tree : readWithGrammar(grammar, tree, text);
  };
}

function reading<File extends SourceFile>(
  parse: (file: SourceFile) => File | Unparsed,
  read: (file: File) => Reading,
): Read {
  return (file) => {
    const parsed = parse(file);
    return "unparsed" in parsed ? parsed : read(parsed);
  };
}

function hasNoParser(): Unparsed {
  return { unparsed: "there is no parser for its language" };
}
