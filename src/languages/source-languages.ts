import { javascript } from "./javascript/language.ts";
import type { Language } from "./language.ts";
import { python } from "./python/language.ts";

const languagesWithRules: Language[] = [javascript, python];

export function sourceLanguageOf(path: string): Language | undefined {
  return languagesWithRules.find((language) => language.handles(path));
}
