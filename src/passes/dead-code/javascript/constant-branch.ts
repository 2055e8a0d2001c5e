import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExplained } from "../../../languages/javascript/comments/intent.ts";
import { commentsAbove, hasComments } from "../../../languages/javascript/comments/trivia.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import { removeElse, replaceValue } from "../../../languages/javascript/edits/rewrite.ts";
import { unwrapBlock } from "../../../languages/javascript/edits/unwrap-block.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import type { Layout } from "../../../languages/javascript/formatting/layout.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { mattersUnrun } from "../../../languages/javascript/syntax/control-flow.ts";
import { type Fix, remove } from "../../../languages/source/edits.ts";
import { isOneLine } from "../../../languages/source/lines.ts";
import { textOf } from "../../../languages/source/span.ts";

type Branching = NodeOfType<"IfStatement" | "WhileStatement" | "ConditionalExpression">;

export const constantBranch = defineRule({
  id: "constant-branch",
  language: javascript,
  severity: "warning",
  description: "A branch whose condition is a literal, so that it always or never runs.",
  example: {
    path: "src/shipping.js",
    before: "export function cost(weight) {\n  if (false) {\n    return 0;\n  }\n  return 4 + weight;\n}\n",
    after: "export function cost(weight) {\n  return 4 + weight;\n}\n",
  },
  safety: [
    "The condition is written as a literal. A named constant or an environment check is a feature flag, and stays.",
    "The dead branch declares nothing that other code names, and holds no `yield`, `require` or export.",
    "The names that the live branch declares clash with none around it.",
    "A branch that a comment explains is left alone.",
  ],
  commit: { subject: "remove constant branches", why: "Their conditions are literals, so only one way is ever taken." },
  uses: { formatting },
  *check(file, uses) {
    for (const node of file.nodes("IfStatement", "WhileStatement", "ConditionalExpression")) {
      const value = truthOf(node.test);
      const isEndlessLoop = value && node.type === "WhileStatement";
      if (value !== undefined && !isEndlessLoop)
        yield* reportBranch(file, node, value, uses.formatting.layoutOf(file.path));
    }
  },
});

function truthOf(test: Node): boolean | undefined {
  if (test.type === "Literal")
    return "regex" in test || typeof test.value === "string" ? undefined : Boolean(test.value);
  if (test.type === "LogicalExpression" && test.operator !== "??") {
    const settles = test.operator === "||";
    return truthOf(test.left) === settles ? settles : undefined;
  }

  const negated = test.type === "UnaryExpression" && test.operator === "!" ? truthOf(test.argument) : undefined;
  return negated === undefined ? undefined : !negated;
}

function reportBranch(file: JsFile, node: Branching, value: boolean, layout: Layout): Report[] {
  const [consequent, alternate] =
    node.type === "WhileStatement" ? [node.body, null] : [node.consequent, node.alternate];
  const [live, dead] = value ? [consequent, alternate] : [alternate, consequent];

  const head = { start: node.start, end: consequent.start };
  if (hasComments(file, head) || isExplained(file, head) || (dead && isExplained(file, dead))) return [];
  if (dead && mattersUnrun(file, dead, dead)) return [];

  // `false && ready` is how a condition is switched off by hand, and only its author knows for how long.
  const isSwitchedOff = node.test.type === "LogicalExpression";
  const fix = isSwitchedOff ? undefined : keepOnly(file, node, live, dead, layout);
  return [{ span: node, message: `This condition is always ${value}.`, fix }];
}

function keepOnly(
  file: JsFile,
  node: Branching,
  live: Node | null,
  dead: Node | null,
  layout: Layout,
): Fix | undefined {
  const outer = node.parent?.type === "IfStatement" && node.parent.alternate === node ? node.parent : undefined;
  if (!live) return outer ? removeElse(file, outer) : removeStatements(file, [node], { isDead: true });
  if (node.type === "ConditionalExpression") return keepValue(file, node, live, layout);

  const between = dead && { start: Math.min(live.end, dead.end), end: Math.max(live.start, dead.start) };
  if ((between && hasComments(file, between)) || commentsAbove(file, node.start).length > 0) return undefined;

  const canFollowElse =
    live.type === "IfStatement" ? isOneLine(file, live.test) : outer && live.type === "BlockStatement";
  if (canFollowElse && live.end === node.end) return { edits: [remove({ start: node.start, end: live.start })] };
  return unwrapBlock(file, node, live, layout);
}

// A function or class would take its name from the variable that the ternary kept it apart from.
function keepValue(file: JsFile, node: Node, live: Node, layout: Layout): Fix | undefined {
  const isPlain = isOneLine(file, live) && !/Function|Class|Sequence|Assignment|Object/.test(live.type);
  const leavesIdleBraces = node.parent?.type === "JSXExpressionContainer" && /^JSX|Literal/.test(live.type);
  return isPlain && !leavesIdleBraces ? replaceValue(file, layout, node, textOf(file, live)) : undefined;
}
