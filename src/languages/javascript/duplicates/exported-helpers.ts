import { defineIndex } from "../../project-index.ts";
import { commentsAbove, commentsIn } from "../comments/trivia.ts";
import type { JsFile } from "../file.ts";
import { javascript } from "../language.ts";
import { exportsOf } from "../modules/facts/export-facts.ts";
import { boundNames, runsAtLoad } from "../syntax/names.ts";
import { outerBindings } from "./outer-bindings.ts";
import { type TopLevelFunction, topLevelFunctions } from "./top-level-functions.ts";

export interface ExportedHelper {
  path: string;
  name: string;
  hash: string;
  isHoisted: boolean;
  isStrict: boolean;
  /** For each name of its fingerprint, what that name means outside the function. */
  meanings: string[];
  comments: string[];
}

const maxCandidates = 20;

export const exportedHelpers = defineIndex({
  name: "exported-helpers",
  language: javascript,
  collect: (file: JsFile) => (file.role === "source" ? helpersIn(file) : []),
  build({ facts }) {
    const byHash = new Map<string, ExportedHelper[]>();
    for (const helper of [...facts.keys()].sort().flatMap((path) => facts.get(path) ?? [])) {
      byHash.set(helper.hash, [...(byHash.get(helper.hash) ?? []), helper].slice(0, maxCandidates));
    }
    return { withHash: (hash: string): ExportedHelper[] => byHash.get(hash) ?? [] };
  },
});

export function meaningsIn(file: JsFile, names: string[]): string[] {
  return names.map((name) => outerBindings(file).get(name) ?? `the global ${name}`);
}

export function commentsOf(file: JsFile, { statement }: TopLevelFunction): string[] {
  return [...commentsAbove(file, statement.start), ...commentsIn(file, statement)].map(({ start, end }) =>
    file.text.slice(start, end).replace(/\s+/g, " "),
  );
}

export function hasUseStrict({ program }: JsFile): boolean {
  return program.body.some((each) => each.type === "ExpressionStatement" && each.directive === "use strict");
}

function helpersIn(file: JsFile): ExportedHelper[] {
  const functions = topLevelFunctions(file);
  if (functions.length === 0) return [];

  const exported = dependableExports(file);
  return functions
    .filter(({ id }) => exported.has(id.name))
    .map((fn) => ({
      path: file.path,
      name: fn.id.name,
      hash: fn.hash,
      isHoisted: fn.isHoisted,
      isStrict: hasUseStrict(file),
      meanings: meaningsIn(file, fn.names),
      comments: commentsOf(file, fn),
    }));
}

/** The functions that are always exported under their own name, and that nothing in the file replaces. */
function dependableExports(file: JsFile): Set<string> {
  const assignments = file.nodes("AssignmentExpression");
  const targets = assignments.map(({ left }) => file.text.slice(left.start, left.end));
  const exporting = assignments.filter((_, index) => /^(module\.)?exports\b/.test(targets[index] ?? ""));
  const isConditional = exporting.some(({ parent }) => parent?.parent?.type !== "Program");
  const isReplaced = exporting.length > 1 && targets.includes("module.exports");
  const facts = exportsOf(file);
  if (isConditional || isReplaced) return new Set();

  const redeclared = file.nodes("FunctionDeclaration", "VariableDeclarator").filter(runsAtLoad).flatMap(boundNames);
  const typeOnly = file
    .nodes("ExportSpecifier")
    .filter((each) => each.exportKind === "type" || Reflect.get(each.parent ?? each, "exportKind") === "type")
    .flatMap(({ local }) => boundNames(local));
  const writes = [
    ...redeclared,
    ...typeOnly,
    ...assignments.flatMap(({ left }) => boundNames(left)),
    ...facts.map(({ name }) => name),
  ];
  const counts = new Map<string, number>();
  for (const name of writes) counts.set(name, (counts.get(name) ?? 0) + 1);

  // Its declaration and its export account for two.
  return new Set(facts.filter(({ name, local }) => name === local && counts.get(name) === 2).map(({ name }) => name));
}
