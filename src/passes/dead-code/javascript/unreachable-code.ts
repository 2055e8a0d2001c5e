import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExempted } from "../../../languages/javascript/comments/attached-comments.ts";
import { isExplained } from "../../../languages/javascript/comments/intent.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { alwaysJumps, jumpTypes, mattersUnrun } from "../../../languages/javascript/syntax/control-flow.ts";
import { statementsIn } from "../../../languages/javascript/syntax/syntax.ts";
import { someNode } from "../../../languages/javascript/syntax/walk.ts";
import { textOf } from "../../../languages/source/span.ts";

const worksAnywhere = /^(FunctionDeclaration|TSDeclareFunction|TS(Interface|TypeAlias)Declaration|EmptyStatement)$/;

export const unreachableCode = defineRule({
  id: "unreachable-code",
  language: javascript,
  severity: "warning",
  description: "Statements after a `return`, `throw`, `break` or `continue` that can never run.",
  example: {
    path: "src/ports.js",
    before: "export function ports(list) {\n  return list;\n  list.sort();\n}\n",
    after: "export function ports(list) {\n  return list;\n}\n",
  },
  safety: [
    "Hoisted functions, types, and declarations that other code names stay.",
    "A `yield`, a `require` for a bundler and an exhaustiveness check stay, and no `switch` is taken to be exhaustive.",
    "A value on the line after a bare `return` is reported as a likely bug.",
    "Code is only reported if a comment explains it, or says that it is switched off for a while.",
  ],
  commit: { subject: "remove unreachable code", why: "Every path leaves the block before these statements." },
  *check(file) {
    const jumping = new Set<Node>();
    for (const jump of file.nodes(...jumpTypes)) {
      for (let node: Node | null | undefined = jump; node && /Statement|Catch/.test(node.type); node = node.parent) {
        if (node.parent && statementsIn(node.parent)?.at(-1) !== node) jumping.add(node.parent);
      }
    }
    for (const block of jumping) yield* reportAfterJump(file, statementsIn(block) ?? []);
  },
});

function reportAfterJump(file: JsFile, statements: Node[]): Report[] {
  const index = statements.findIndex(alwaysJumps);
  const jump = statements[index];
  const dead = jump ? deadAmong(file, statements.slice(index + 1)) : [];
  const [first, last] = [dead[0], dead.at(-1)];
  if (!jump || !first || !last || isExempted(file, first, /unreachable|@ts-/i)) return [];

  const span = { start: first.start, end: last.end };
  if (isCutOffValue(file, jump, first)) {
    return [{ span, message: "This never runs: the line break after `return` ends the statement." }];
  }

  const isSuspended = jumpTypes.some((type) => type === jump.type) && isExplained(file, jump);
  const fix = isSuspended || isExplained(file, span) ? undefined : removeStatements(file, dead, { isDead: true });
  return [{ span, message: "This code can never run.", fix }];
}

// A statement that stays keeps the declarations that it uses, so then each is judged by itself.
function deadAmong(file: JsFile, statements: Node[]): Node[] {
  const runnable = statements.filter((node) => !worksAnywhere.test(node.type) && !isExhaustivenessCheck(file, node));
  const span = { start: runnable[0]?.start ?? 0, end: runnable.at(-1)?.end ?? 0 };
  const isUnbroken = statements.every(
    (node) => runnable.includes(node) || node.end <= span.start || node.start >= span.end,
  );
  if (isUnbroken && !runnable.some((node) => mattersUnrun(file, node, span))) return runnable;

  return runnable.filter((node) => !mattersUnrun(file, node, node));
}

function isExhaustivenessCheck(file: JsFile, statement: Node): boolean {
  const isCheck = (node: Node): boolean =>
    node.type === "TSNeverKeyword" ||
    ("callee" in node && /never|unreachable|exhaustive|absurd/i.test(textOf(file, node.callee)));
  return someNode(statement, isCheck);
}

function isCutOffValue(file: JsFile, jump: Node, next: Node): boolean {
  const isBare = jump.type === "ReturnStatement" && !jump.argument && file.text[jump.end - 1] !== ";";
  return isBare && (next.type === "ExpressionStatement" || next.type === "BlockStatement");
}
