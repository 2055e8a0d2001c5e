import { defineIndex } from "../../project-index.ts";
import type { JsFile, Node } from "../file.ts";
import { javascript } from "../language.ts";
import { keyName, variableOf, withoutTypes } from "../syntax/syntax.ts";

interface Facts {
  /** Names that could reach a private member of another file's class: properties and strings. */
  members: string[];
  /** The fixed starts of names that are put together at run time. */
  prefixes: string[];
  getters: string[];
  /** Top-level names that a test pulls out of a module with rewire. */
  rewired: string[];
  /** Calls a method of a computed name on a value whose type was cast away. */
  callsAnyMember: boolean;
  /** The names that the file imports, if it computes member names or reflects on objects. */
  reflectsOn: string[];
}

const identifier = /^[\w$]+$/;
const reflection = /^(getOwnProperty(Names|Descriptors?)|getPrototypeOf|prototype)$/;
const rewiring = /^__(get|set|GetDependency|Rewire)__$/;

/** The ways in which other files can reach names that a module or class keeps to itself. */
export const nameUses = defineIndex({
  name: "name-uses",
  language: javascript,
  collect: (file: JsFile): Facts => ({
    members: distinctNames([...foreignMembers(file), ...file.nodes("Literal").map(stringLiteral)]),
    prefixes: distinctNames(namePrefixes(file)),
    getters: distinctNames(getterNames(file)),
    rewired: distinctNames(rewiredNames(file)),
    callsAnyMember: computedMembers(file).some((member) => isCalled(member) && isUntyped(file, member.object)),
    reflectsOn: isReflective(file) ? distinctNames(importedNames(file)) : [],
  }),
  build({ facts, unparsed }) {
    const all = [...facts.values()];
    const gather = (key: Exclude<keyof Facts, "callsAnyMember">): Set<string> =>
      new Set(all.flatMap((each) => each[key]));
    const [members, prefixes, getters] = [gather("members"), gather("prefixes"), gather("getters")];
    const [rewired, reflected] = [gather("rewired"), gather("reflectsOn")];
    const isOpen = unparsed.length > 0 || all.some((each) => each.callsAnyMember);

    return {
      hasGetter: (name: string): boolean => getters.has(name),
      isRewired: (name: string): boolean => rewired.has(name),
      namesMember: (name: string): boolean => members.has(name),
      mayComputeMember: (className: string, name: string): boolean =>
        isOpen || reflected.has(className) || [...name].some((_, length) => prefixes.has(name.slice(0, length))),
    };
  },
});

export type NameUses = ReturnType<typeof nameUses.build>;

/** Whether the file lists the members of objects, or picks them by a computed name other than to index a collection. */
export function isReflective(file: JsFile): boolean {
  const listsMembers = (member: Member): boolean =>
    ("name" in member.object && member.object.name === "Reflect") || reflection.test(keyName(member) ?? "");
  const picksMember = (member: Member): boolean =>
    isCalled(member) || member.object.type === "ThisExpression" || withoutTypes(member.object) !== member.object;

  return file.nodes("MemberExpression").some(listsMembers) || computedMembers(file).some(picksMember);
}

type Member = Node & { type: "MemberExpression" };

function computedMembers(file: JsFile): Member[] {
  return file.nodes("MemberExpression").filter(({ computed, property }) => computed && property.type !== "Literal");
}

function isCalled(member: Node): boolean {
  return member.parent?.type === "CallExpression" && member.parent.callee === member;
}

function isUntyped(file: JsFile, object: Node): boolean {
  if (object.type === "TSAsExpression" || object.type === "ThisExpression") return true;

  const declared = file.isTypeScript ? variableOf(file, object)?.defs[0]?.name : undefined;
  return declared?.type === "Identifier" && declared.typeAnnotation?.typeAnnotation.type === "TSAnyKeyword";
}

// TypeScript lets `this.name` reach only the private members of the class that it stands in.
function foreignMembers(file: JsFile): (string | undefined)[] {
  const accesses = file
    .nodes("MemberExpression")
    .filter(({ object }) => !file.isTypeScript || object.type !== "ThisExpression");
  const destructured = file.nodes("ObjectPattern").flatMap(({ properties }): Node[] => properties);
  return [...accesses, ...destructured].map(keyName);
}

function namePrefixes(file: JsFile): (string | undefined)[] {
  const heads = file.nodes("TemplateLiteral").map(({ quasis }) => quasis[0]?.value.raw);
  const sums = file
    .nodes("BinaryExpression")
    .map(({ operator, left }) => (operator === "+" ? stringLiteral(left) : ""));
  return [...heads, ...sums].filter((prefix) => prefix && prefix.length > 1);
}

function getterNames(file: JsFile): (string | undefined)[] {
  const getters = file.nodes("Property", "MethodDefinition").filter(({ kind }) => kind === "get");
  const definitions = file.nodes("CallExpression").filter(({ callee }) => keyName(callee) === "defineProperty");
  return [...getters.map(keyName), ...definitions.map((call) => stringLiteral(call.arguments[1]))];
}

function rewiredNames(file: JsFile): (string | undefined)[] {
  const calls = file.nodes("CallExpression").filter(({ callee }) => rewiring.test(keyName(callee) ?? ""));
  return calls.map((call) => stringLiteral(call.arguments[0]));
}

function importedNames(file: JsFile): (string | undefined)[] {
  const named = file.nodes("ImportSpecifier").map(({ imported }) => ("name" in imported ? imported.name : undefined));
  const defaults = file.nodes("ImportDefaultSpecifier").map(({ local }) => local.name);
  return [...named, ...defaults, ...file.nodes("ObjectPattern").flatMap(({ properties }) => properties.map(keyName))];
}

function stringLiteral(node: Node | undefined): string | undefined {
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

function distinctNames(names: (string | undefined)[]): string[] {
  return [...new Set(names)].filter((name): name is string => name !== undefined && identifier.test(name));
}
