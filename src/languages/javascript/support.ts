import type { LanguageSupport } from "../support.ts";
import type { JsFile } from "./file.ts";
import { instrumenter } from "./instrument.ts";
import { javascript } from "./language.ts";
import { moduleSystem } from "./modules/module-system.ts";
import { readJavaScript } from "./view.ts";

export const javascriptSupport: LanguageSupport<JsFile> = {
  language: javascript,
  hasRules: true,
  traits: { hasFileScope: true, listsExports: true },
  read: readJavaScript,
  modules: moduleSystem,
  instrumenter,
};
