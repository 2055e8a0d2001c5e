import { defineRule } from "../../../analysis/rule.ts";
import { isWrittenToTeach } from "../../../languages/comments/teaching-files.ts";
import { namesThatMayHideEffects } from "../../../languages/python/effects/hidden-effects.ts";
import { isEffectFreePrint } from "../../../languages/python/effects/logs.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { fieldText, statementOf } from "../../../languages/python/syntax/syntax.ts";
import { perFile } from "../../../languages/source/per-file.ts";
import { contains, textOf, within } from "../../../languages/source/span.ts";
import { ancestorsOf } from "../../../languages/syntax/trees.ts";
import { namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { isNamedForLogging, isNamedForOutput, nameOfFile } from "../purpose.ts";
import { debugLogText, reportLogs } from "../traces.ts";
import { describeLog } from "./describe-log.ts";
import { isAllowedByLinter, removeLeftover } from "./surroundings.ts";

const errorsOfLooking = /\b(Key|Index|Lookup|Attribute|Type|Value|ZeroDivision|Arithmetic)Error\b/;
const replacesOutput = /redirect_stdout|sys\.stdout *=[^=]|builtins\.print *=[^=]/;

export const debugLog = defineRule({
  ...debugLogText,
  language: python,
  uses: { moduleUsage },
  example: {
    path: "shop/price.py",
    before: 'def gross(net):\n    print(f"DEBUG: net={net}")\n    return net * 1.2\n',
    after: "def gross(net):\n    return net * 1.2\n",
  },
  check(file, { moduleUsage }) {
    if (!file.text.includes("print(") || replacesOutput.test(file.text)) return [];
    if (isWrittenToTeach(file.path) || isNamedForLogging(nameOfFile(file.path))) return [];

    const statements = file
      .nodes("expression_statement")
      .filter(
        (statement) => /^(pprint\.)?p?print\(/.test(textOf(file, statement)) && isEffectFreePrint(file, statement),
      )
      .filter((statement) => !moduleUsage.hidesEffect(namesThatMayHideEffects(file, statement)))
      .filter((statement) => !isAllowedByLinter(file, statement, /T20/) && !mayBeExpected(file, statement));

    return reportLogs(statements, {
      describe: (statement) => describeLog(file, statement),
      remove: (statement, traces) =>
        mayRaiseOnPurpose(file, statement) ? undefined : removeLeftover(file, statement, traces),
      printsForUser: () => isNamedForOutput(nameOfFile(file.path)) || moduleUsage.isScript(file.path),
    });
  },
});

/** A doctest may expect what the code under it prints, and any doctest of the file may quote the print. */
function mayBeExpected(file: PyFile, statement: SyntaxNode): boolean {
  const [label] = within(file.nodes("string_content"), statement);
  const [fixedStart = ""] = label ? textOf(file, label).split(/[%{\\]/, 1) : [];
  const runsIt = (doctest: SyntaxNode): boolean => contains(statementOf(doctest).parent ?? doctest, statement);

  return doctestsOf(file).some((doctest) => runsIt(doctest) || textOf(file, doctest).includes(fixedStart.trim()));
}

const doctestsOf = perFile((file: PyFile) =>
  file.nodes("string_content").filter((text) => /^\s*>>> /m.test(textOf(file, text))),
);

// In `try: print("DEBUG", row["id"])`, the look-up may be what the handler is there for.
function mayRaiseOnPurpose(file: PyFile, statement: SyntaxNode): boolean {
  const count = (type: string): number => within(file.nodes(type), statement).length;
  if (count("call") === 1 && count("subscript") + count("attribute") + count("binary_operator") === 0) return false;

  return ancestorsOf(statement).some((block) => {
    const clauses = block.parent?.type === "try_statement" ? namedChildren(block.parent) : [];
    const caught = clauses.filter(({ type }) => type === "except_clause").map((each) => fieldText(file, each, "value"));
    const isShort = namedChildren(block).length <= 2;
    return caught.some((error) => isShort || errorsOfLooking.test(error));
  });
}
