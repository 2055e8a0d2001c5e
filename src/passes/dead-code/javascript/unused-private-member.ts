import type { MethodDefinition, PropertyDefinition } from "oxc-parser";
import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isKeptOnPurpose } from "../../../languages/javascript/comments/intent.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import { isEffectFree } from "../../../languages/javascript/effects/effects.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { type Declared, deadGroups } from "../../../languages/javascript/scopes/dead-groups.ts";
import { isReflective, type NameUses, nameUses } from "../../../languages/javascript/scopes/name-uses.ts";
import { isAmbient, usesEval } from "../../../languages/javascript/scopes/usage.ts";
import { keyName } from "../../../languages/javascript/syntax/syntax.ts";
import { perFile } from "../../../languages/source/per-file.ts";
import { type Mentions, mentions } from "../../../languages/text/mentions.ts";
import { addTo } from "../../../utils/group-by.ts";

type Class = NodeOfType<"ClassDeclaration" | "ClassExpression">;
type Member = MethodDefinition | PropertyDefinition;

interface Candidate extends Declared {
  name: string;
  nodes: Member[];
}

interface Uses {
  names: NameUses;
  mentions: Mentions;
}

const parsedOrProse = [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts", ".md"];
const calledByOthers =
  /^(constructor|to(JSON|String)|valueOf|then|inspect|handleEvent|next|return|\w+Callback)$|brand|nominal/i;

export const unusedPrivateMember = defineRule({
  id: "unused-private-member",
  language: javascript,
  severity: "warning",
  description: "A private method or field that its class never uses.",
  example: {
    path: "src/counter.js",
    before: "export class Counter {\n  #step = 1;\n  count = 0;\n}\n",
    after: "export class Counter {\n  count = 0;\n}\n",
  },
  safety: [
    "A `#name` goes when its class never mentions it and its initialiser has no effect.",
    "A TypeScript `private` member is an ordinary property at run time, so no test, string or template may name it.",
    "It is only reported if names are computed or reflected on, or if a base class could call it.",
    "A `private` field is only reported, because it shows when the object is serialised, enumerated or compared.",
    "Decorated classes and members are left alone.",
  ],
  commit: { subject: "remove unused private members", why: "Their class never uses them, and no other code can." },
  removesOrphans: true,
  uses: { names: nameUses, mentions },
  *check(file, uses) {
    for (const owner of file.nodes("ClassDeclaration", "ClassExpression")) {
      const candidates = candidatesIn(file, owner);
      const isUnused = (group: Candidate[]): boolean => !group.some((each) => isWanted(file, each, uses));
      for (const group of deadGroups(candidates).filter(isUnused)) yield* reportOn(file, owner, group, uses.names);
    }
  },
});

function candidatesIn(file: JsFile, { body, decorators }: Class): Candidate[] {
  const isDecorated =
    decorators.length > 0 || body.body.some((member) => "decorators" in member && member.decorators.length > 0);
  const members = new Map<string, Member[]>();

  for (const member of body.body) {
    if (member.type !== "MethodDefinition" && member.type !== "PropertyDefinition") continue;

    const name = keyName(member) ?? "";
    const isPrivate = name.startsWith("#") || (member.accessibility === "private" && !isDecorated);
    const isDeclaredOnly = "declare" in member && (member.declare || member.definite);
    if (name && isPrivate && !isDeclaredOnly && member.decorators.length === 0 && !calledByOthers.test(name)) {
      addTo(members, name, member);
    }
  }
  return [...members].map(([name, nodes]) => ({ name, nodes, uses: memberUses(file).get(name) ?? [] }));
}

const memberUses = perFile((file: JsFile) => {
  const uses = new Map<string | undefined, Node[]>();

  for (const access of file.nodes("MemberExpression")) addTo(uses, keyName(access), access);
  for (const { left } of file.nodes("BinaryExpression"))
    if (left.type === "PrivateIdentifier") addTo(uses, `#${left.name}`, left);
  for (const { right } of file.nodes("TSQualifiedName")) addTo(uses, right.name, right);
  return uses;
});

function isWanted(file: JsFile, { name, nodes }: Candidate, { names, mentions }: Uses): boolean {
  if (usesEval(file) || nodes.some((node) => isAmbient(file, node) || isKeptOnPurpose(file, name, node))) return true;
  return !name.startsWith("#") && (names.namesMember(name) || mentions.ofWord(name, file.path, parsedOrProse) !== null);
}

function reportOn(file: JsFile, owner: Class, group: Candidate[], names: NameUses): Report[] {
  const members = group.flatMap(({ nodes }) => nodes);
  const [first] = group;
  if (!first || !members[0]) return [];

  const mayBeComputed = ({ name }: Candidate): boolean =>
    !name.startsWith("#") &&
    (isReflective(file) || hasUnknownBase(owner) || names.mayComputeMember(owner.id?.name ?? "", name));
  const isRemovable = !group.some(mayBeComputed) && members.every((member) => isInert(file, member));

  const fix = isRemovable ? removeStatements(file, members) : undefined;
  const list = group.map(({ name }) => `\`${name}\``).join(", ");
  const message =
    group.length === 1 ? `The private member ${list} is never used.` : `${list} are used only by one another.`;
  return [{ span: members[0], key: first.name, message, ...(fix ? { fix } : { agent: { kind: "rewrite" } }) }];
}

function hasUnknownBase({ superClass }: Class): boolean {
  return superClass !== null && !(superClass.type === "Identifier" && /^(EventEmitter|Error)$/.test(superClass.name));
}

function isInert(file: JsFile, member: Member): boolean {
  if (member.type === "MethodDefinition") return isEffectFree(file, member);

  const isVisible = member.key.type !== "PrivateIdentifier";
  return !isVisible && (!member.value || isEffectFree(file, member.value));
}
