import type { JsFile } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { commentPassages, type Prose } from "../common/prose.ts";
import { buzzwordRule, unsourcedFigureRule } from "../common/puffery.ts";
import { placeholderRule, vagueTodoRule } from "../common/unfinished.ts";

const prose: Prose<JsFile> = {
  language: javascript,
  passagesIn: commentPassages,
  exampleWith: (comment) => ({
    path: "src/tax.js",
    before: `// ${comment}\nexport function taxOn(amount) {\n  return amount * 0.2;\n}\n`,
  }),
};

export const placeholder = placeholderRule(prose);
export const vagueTodo = vagueTodoRule(prose);
export const buzzwordDoc = buzzwordRule(prose);
export const unsourcedFigure = unsourcedFigureRule(prose);
