import { hasRules } from "../../languages/known-languages.ts";
import { ancestors, type Code, childAt, descendants, tokensOf } from "../../languages/syntax/code.ts";
import { calleeName, isCall, isErrorHandler, isFunction, isName, namesIn } from "../../languages/syntax/kinds.ts";
import { isBeingBound } from "../../languages/syntax/roles.ts";
import { declarationAround, type View } from "../../languages/syntax/view.ts";
import { isNamedForLogging, isNamedForOutput } from "../../passes/debug/purpose.ts";
import { type Edit, type EditedFile, firstOf } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";

const errorName = /^(err|error|exc|exception|Err)$/;

export function keepsWantedLogs({ files }: Edit): string | undefined {
  return firstOf(files, (file) =>
    firstOf(file.removed.filter(file.before.isEffectFreeLog), (log) => {
      const purpose = purposeOf(file.before, log);
      return purpose ? `it removes a log ${purpose} in ${file.path}` : unusedVariable(file, log);
    }),
  );
}

/** Why a print is part of what the program does, if it is. */
export function purposeOf(view: View, log: Code): string | undefined {
  if (ancestors(log).some(handlesError)) return "from an error handler";

  const name = declarationAround(view, log)?.name ?? "";
  const isTagged = tokensOf(log).some(({ form }) => /\b(debug|dbg|here)\b/i.test(form));
  const printsForUser = (name.toLowerCase() === "main" && !hasRules(view.file.path)) || isNamedForOutput(name);
  return isNamedForLogging(name) || (printsForUser && !isTagged) ? `that is the output of ${excerpt(name)}` : undefined;
}

// What is printed where an error is caught is how that error is handled.
function handlesError(node: Code): boolean {
  const isCallback = isFunction(node) && node.parent !== undefined && isCall(node.parent);
  if (isCallback) return !!node.parent && calleeName(node.parent)?.form === "catch";

  const test = childAt(node, "test", "condition", "pattern");
  return isErrorHandler(node) || (test !== undefined && [...namesIn(test)].some((name) => errorName.test(name)));
}

/** Some languages do not compile with one. */
function unusedVariable({ path, before, entered }: EditedFile, log: Code): string | undefined {
  const fn = ancestors(log).findLast(isFunction);
  const body = before.traits.refusesUnusedNames && childAt(entered.find(([old]) => old === fn)?.[1], "body");
  const names = body ? descendants(body).filter(isName) : [];

  const unused = [...namesIn(log)].find((name) => {
    const uses = names.filter(({ form }) => form === name);
    return uses.length > 0 && uses.every(isBeingBound);
  });
  return unused && `it leaves the variable ${excerpt(unused)} in ${path} unused`;
}
