import { type PyFile, python } from "../../../languages/python/language.ts";
import { isBareString } from "../../../languages/python/syntax/syntax.ts";
import { commentPassages, type Prose } from "../common/prose.ts";
import { buzzwordRule, unsourcedFigureRule } from "../common/puffery.ts";
import { placeholderRule, vagueTodoRule } from "../common/unfinished.ts";

const prose: Prose<PyFile> = {
  language: python,
  passagesIn: (file) => [...commentPassages(file), ...file.nodes("expression_statement").filter(isBareString)],
  exampleWith: (comment) => ({
    path: "shop/tax.py",
    before: `# ${comment}\ndef tax_on(amount):\n    return amount * 0.2\n`,
  }),
};

export const placeholder = placeholderRule(prose);
export const vagueTodo = vagueTodoRule(prose);
export const buzzwordDoc = buzzwordRule(prose);
export const unsourcedFigure = unsourcedFigureRule(prose);
