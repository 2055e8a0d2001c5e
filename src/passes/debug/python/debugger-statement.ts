import { defineRule } from "../../../analysis/rule.ts";
import { isWrittenToTeach } from "../../../languages/comments/teaching-files.ts";
import { removeStatement } from "../../../languages/python/edits/remove-statement.ts";
import { namesThatMayHideEffects } from "../../../languages/python/effects/hidden-effects.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { importsOf, qualifiedCallee } from "../../../languages/python/scopes/imports.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import { argumentsOf, nextStatement } from "../../../languages/python/syntax/syntax.ts";
import type { Fix } from "../../../languages/source/edits.ts";
import { contains, textOf } from "../../../languages/source/span.ts";
import { namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { debuggerStatementText } from "../debugger-text.ts";
import { isFlag, isNamedForDebugging, nameOfFile } from "../purpose.ts";
import { conditionsOf, isAllowedByLinter, ownersOf, removeLeftover } from "./surroundings.ts";

const breakpoints = /^(breakpoint|(i?pdb|pudb)\.set_trace)$/;
const inlineImport = /^__import__\(["'](i?pdb|pudb)["']\)\.set_trace\(\)$/;

export const debuggerStatement = defineRule({
  ...debuggerStatementText,
  language: python,
  uses: { moduleUsage },
  example: {
    path: "shop/price.py",
    before: "def gross(net):\n    import pdb; pdb.set_trace()\n    return net * 1.2\n",
    after: "def gross(net):\n    return net * 1.2\n",
  },
  *check(file, { moduleUsage }) {
    if (!/breakpoint|set_trace/.test(file.text) || isWrittenToTeach(file.path)) return;

    const leftovers = file
      .nodes("call")
      .flatMap((call) => (call.parent && isBreakpoint(file, call) ? call.parent : []))
      .filter((statement) => !isWanted(file, statement))
      .filter((statement) => !moduleUsage.hidesEffect(namesThatMayHideEffects(file, statement)));

    for (const statement of leftovers) {
      yield {
        span: statement,
        message: "This breakpoint was left in.",
        fix: removeWithImport(file, statement, leftovers),
      };
    }
  },
});

function isBreakpoint(file: PyFile, call: SyntaxNode): boolean {
  const isStatement = call.parent?.type === "expression_statement" && namedChildren(call.parent).length === 1;
  if (!isStatement || argumentsOf(call).length > 0) return false;
  return breakpoints.test(qualifiedCallee(file, call)) || inlineImport.test(textOf(file, call));
}

function isWanted(file: PyFile, statement: SyntaxNode): boolean {
  const isFeature = [nameOfFile(file.path), ...ownersOf(file, statement)].some(isNamedForDebugging);
  return isFeature || conditionsOf(file, statement).some(isFlag) || isAllowedByLinter(file, statement, /T100/);
}

function removeWithImport(file: PyFile, statement: SyntaxNode, leftovers: SyntaxNode[]): Fix | undefined {
  const ownImport = importsOf(file).find(({ statement: candidate, local }) => {
    if (nextStatement(candidate) !== statement || textOf(file, candidate).includes(",")) return false;

    const uses = scopesOf(file).variableOf(local)?.references ?? [];
    return (
      uses.some((use) => contains(statement, use)) && uses.every((use) => leftovers.some((each) => contains(each, use)))
    );
  });
  if (!ownImport) return removeLeftover(file, statement, new Set(leftovers));

  const all = new Set([...leftovers, ownImport.statement]);
  const fillsBlock =
    statement.parent?.type === "block" && namedChildren(statement.parent).every((each) => all.has(each));
  return fillsBlock ? removeLeftover(file, statement, all) : removeStatement(file, ownImport.statement, statement);
}
