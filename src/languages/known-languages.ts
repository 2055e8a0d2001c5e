import { grammarSupports } from "./grammars/support.ts";
import { javascriptSupport } from "./javascript/support.ts";
import type { Language } from "./language.ts";
import { pythonSupport } from "./python/support.ts";
import type { LanguageSupport } from "./support.ts";

const supports: LanguageSupport[] = [javascriptSupport, pythonSupport, ...grammarSupports];
const languagesWithRules: Language[] = supports.filter((each) => each.hasRules).map(({ language }) => language);

/** Undefined where there is no parser, so that nothing could be shown about an edit. */
export function supportOf(path: string): LanguageSupport | undefined {
  return supports.find(({ language }) => language.handles(path));
}

/** The name of the file's language, if that has a parser. */
export function languageOf(path: string): string | undefined {
  return supportOf(path)?.language.name;
}

/** The file's language, if that has rules. */
export function sourceLanguageOf(path: string): Language | undefined {
  return languagesWithRules.find((language) => language.handles(path));
}

export function hasRules(path: string): boolean {
  return sourceLanguageOf(path) !== undefined;
}
