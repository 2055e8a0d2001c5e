import type { LanguageSupport } from "../support.ts";
import { instrumenter } from "./instrument.ts";
import { type PyFile, python } from "./language.ts";
import { moduleSystem } from "./modules/module-system.ts";
import { readPython } from "./view.ts";

export const pythonSupport: LanguageSupport<PyFile> = {
  language: python,
  hasRules: true,
  traits: { hasFileScope: true, declaresByAssigning: true },
  read: readPython,
  modules: moduleSystem,
  instrumenter,
};
