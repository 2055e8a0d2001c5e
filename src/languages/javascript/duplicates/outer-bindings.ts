import { posix } from "node:path";
import { perFile } from "../../source/per-file.ts";
import type { JsFile, Node } from "../file.ts";
import { boundNames, nameOf, requiredSpecifier } from "../syntax/names.ts";
import { ancestor, isFunction } from "../syntax/syntax.ts";

/**
 * What each name that is declared outside all functions stands for, in a form that compares between the files of one
 * package: the module and export for an import, and else the file itself. A name that is missing is a global.
 */
export const outerBindings = perFile((file: JsFile): Map<string, string> => {
  const declarations = file
    .nodes("VariableDeclarator", "FunctionDeclaration")
    .filter((node) => !ancestor(node, isFunction));
  const statements = file.program.body.map((each) => ("declaration" in each ? each.declaration : each));
  const own = [...declarations, ...statements].flatMap(boundNames);

  return new Map([
    ...own.map((name): [string, string] => [name, `${file.path} declares ${name}`]),
    ...file.program.body.flatMap((statement) => importsIn(file, statement)),
  ]);
});

function importsIn(file: JsFile, statement: Node): [string, string][] {
  const moduleOf = (specifier: string): string =>
    specifier.startsWith(".") ? `/${posix.join(posix.dirname(file.path), specifier)}` : specifier;

  if (statement.type === "ImportDeclaration") {
    return statement.specifiers.map((each) => [
      each.local.name,
      `${moduleOf(statement.source.value)} exports ${each.type === "ImportSpecifier" ? nameOf(each.imported) : each.type}`,
    ]);
  }

  const declarators =
    statement.type === "VariableDeclaration" && statement.kind === "const" ? statement.declarations : [];
  return declarators.flatMap(({ id, init }): [string, string][] => {
    const specifier = requiredSpecifier(init);
    return specifier && id.type === "Identifier" ? [[id.name, `${moduleOf(specifier)} as a whole`]] : [];
  });
}
