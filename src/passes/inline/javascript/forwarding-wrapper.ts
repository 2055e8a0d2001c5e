import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExplained } from "../../../languages/javascript/comments/intent.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import { standardGlobals } from "../../../languages/javascript/effects/built-ins.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import type { Layout } from "../../../languages/javascript/formatting/layout.ts";
import { replaceInLine } from "../../../languages/javascript/formatting/reflow.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { nameUses } from "../../../languages/javascript/scopes/name-uses.ts";
import {
  forwardsParameters,
  type PrivateFunction,
  privateFunctions,
  soleExpression,
} from "../../../languages/javascript/scopes/private-functions.ts";
import {
  definitionOf,
  type FunctionNode,
  isFunction,
  isReassigned,
  keyName,
  variableOf,
} from "../../../languages/javascript/syntax/syntax.ts";
import { combine, type Fix } from "../../../languages/source/edits.ts";
import { placeOf } from "../../../languages/source/places.ts";
import { contains, textOf } from "../../../languages/source/span.ts";
import { addsNothing } from "../telling-names.ts";

type Call = NodeOfType<"CallExpression">;

export const forwardingWrapper = defineRule({
  id: "forwarding-wrapper",
  language: javascript,
  severity: "warning",
  description: "A private function that only passes its arguments on, under a name that adds nothing.",
  example: {
    path: "src/price.js",
    before:
      'import { tax } from "./tax.js";\n\nfunction taxHelper(net) {\n  return tax(net);\n}\n\nexport const gross = (net) => net + taxHelper(net);\n',
    after: 'import { tax } from "./tax.js";\n\nexport const gross = (net) => net + tax(net);\n',
  },
  safety: [
    "It is only ever called, with exactly the arguments that it forwards; as a callback it would limit their number.",
    "It is not `async` or a generator, and has no default values.",
    "Its target is never reassigned, and means the same at every call.",
    "It narrows no type, and no comment gives a reason for it.",
  ],
  commit: { subject: "inline forwarding wrappers", why: "Each passed its arguments unchanged to another function." },
  uses: { formatting, names: nameUses },
  *check(file, uses): Iterable<Report> {
    for (const wrapper of privateFunctions(file)) {
      const call = forwardedCall(file, wrapper);
      if (!call || isExplained(file, wrapper.statement) || uses.names.isRewired(wrapper.name)) continue;

      const fix = isSameCall(file, wrapper, call) && inline(file, wrapper, call, uses.formatting.layoutOf(file.path));
      const agent = { kind: "rewrite" as const, related: wrapper.calls.map((each) => placeOf(file, each)) };
      const message = `\`${wrapper.name}\` only forwards to \`${textOf(file, call.callee)}\`.`;
      yield { span: wrapper.statement, key: wrapper.name, message, ...(fix ? { fix } : { agent }) };
    }
  },
});

export function forwardedCall(file: JsFile, { name, node }: PrivateFunction): Call | undefined {
  const body = soleExpression(node);
  const call = body?.type === "AwaitExpression" ? body.argument : body;
  if (call?.type !== "CallExpression" || node.generator || !forwardsParameters(node, call)) return undefined;

  if (/^(call|apply|bind)$/.test(keyName(call.callee) ?? "")) return undefined;

  const root = leadingName(call.callee);
  const isParameter = root && variableOf(file, root)?.scope.block === node;
  return root && !isParameter && addsNothing(name, [textOf(file, call.callee)]) ? call : undefined;
}

function leadingName(callee: Node): NodeOfType<"Identifier"> | undefined {
  const root = callee.type === "MemberExpression" && !callee.computed ? callee.object : callee;
  return root.type === "Identifier" ? root : undefined;
}

function isSameCall(file: JsFile, wrapper: PrivateFunction, forwarded: Call): boolean {
  const { node, calls } = wrapper;
  const dropsResult = forwarded.parent?.type === "ExpressionStatement";
  const takesAll = node.params.length === 1 && node.params[0]?.type === "RestElement";

  const passesExactly = (call: Call): boolean =>
    takesAll ||
    (call.arguments.length === node.params.length && call.arguments.every(({ type }) => type !== "SpreadElement"));
  const behavesAlike = (call: Call): boolean =>
    passesExactly(call) && (!dropsResult || call.parent?.type === "ExpressionStatement");

  return (
    !node.async &&
    calls.every(behavesAlike) &&
    isFixedTarget(file, forwarded, calls) &&
    keepsTypes(file, wrapper, forwarded)
  );
}

function isFixedTarget(file: JsFile, { callee }: Call, calls: Call[]): boolean {
  const root = leadingName(callee);
  const variable = root && variableOf(file, root);
  if (!root || calls.some((call) => file.scopes().lookUp(root.name, call) !== variable)) return false;
  if (!variable) return standardGlobals.has(root.name);

  // A method is looked up before the arguments are evaluated, and they could replace it.
  return !isReassigned(variable) && (callee === root || variable.defs[0]?.node.type === "ImportNamespaceSpecifier");
}

function keepsTypes(file: JsFile, { node, calls }: PrivateFunction, forwarded: Call): boolean {
  if (!file.isTypeScript) return true;
  if (node.typeParameters || forwarded.typeArguments) return false;

  const target = definitionOf(file, forwarded.callee);
  const typeOf = (typed: Node | null | undefined): string => (typed ? textOf(file, typed) : "");
  const signature = ({ params, returnType }: FunctionNode): string =>
    [...params.map((each) => ("typeAnnotation" in each ? each.typeAnnotation : each)), node.returnType && returnType]
      .map(typeOf)
      .join();
  if (isFunction(target) && signature(target) === signature(node)) return true;

  const typesItsArguments = calls.some((call) =>
    call.arguments.some((each) => /Function|Object|Array/.test(each.type)),
  );
  return !typesItsArguments && /^(:\s*(string|number|boolean|void))?$/.test(typeOf(node.returnType));
}

function inline(
  file: JsFile,
  { name, statement, calls }: PrivateFunction,
  { callee }: Call,
  layout: Layout,
): Fix | undefined {
  const removal = removeStatements(file, [statement]);
  const isStranded = file.comments.some(
    (comment) => comment.value.includes(name) && !removal?.edits.some((edit) => contains(edit, comment)),
  );

  const target = textOf(file, callee);
  const lines = new Set(calls.map((call) => placeOf(file, call).line));
  if (isStranded || (layout.isEnforced && lines.size < calls.length)) return undefined;

  const edits = calls.map((call) => replaceInLine(file, layout, call.callee, target));
  return combine([removal, ...edits.map((edit) => edit && { edits: [edit] })]);
}
