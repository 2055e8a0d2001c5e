import type { AgentWork } from "../../../analysis/rule.ts";
import type { PyFile } from "../../../languages/python/language.ts";
import type { ModuleUsage } from "../../../languages/python/modules/module-usage.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import { fieldText, statementOf } from "../../../languages/python/syntax/syntax.ts";
import { placeOf } from "../../../languages/source/places.ts";
import type { SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

/** A rewrite of these classes and their uses, if the first, which is to go, is known to no other file. */
export function workOnLocalClasses(file: PyFile, classes: SyntaxNode[], usage: ModuleUsage): AgentWork | undefined {
  const [name = ""] = classes.map((each) => fieldText(file, each, "name"));
  if (usage.isPublic(file.path, name) || !usage.isOnlyKnownTo(file.path, name)) return undefined;

  const uses = scopesOf(file).module.variables.get(name)?.references.map(statementOf) ?? [];
  return { kind: "rewrite", related: [...new Set([...classes.slice(1), ...uses])].map((each) => placeOf(file, each)) };
}
