import type { LanguageSupport } from "../support.ts";
import { grammars } from "./grammars.ts";
import { type GrammarFile, languageOfGrammar } from "./language.ts";
import { readWithGrammar } from "./view.ts";

export const grammarSupports: LanguageSupport<GrammarFile>[] = grammars.map((grammar) => ({
  language: languageOfGrammar(grammar),
  hasRules: false,
  traits: grammar.traits ?? {},
  read: ({ root, text }) => readWithGrammar(grammar, root, text),
}));
