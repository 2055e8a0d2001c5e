import { perFile } from "../../../source/per-file.ts";
import type { Span } from "../../../source/span.ts";
import type { JsFile, Node } from "../../file.ts";
import type { Variable } from "../../scopes/scopes.ts";
import { dottedName, requiredSpecifier, stringValue } from "../../syntax/names.ts";
import { constantValue, variableOf } from "../../syntax/syntax.ts";

/** A top-level `import`, `import x = …` or `const x = require(…)`. */
export interface ImportSite {
  statement: Node;
  /** The statement, or its declarator for a `require`. */
  declaration: Node;
  /** Undefined for an alias such as `import Card = ui.Card`. */
  specifier: string | undefined;
  /** The specifier's string, or the `require` call. */
  source: Node;
  isTypeOnly: boolean;
  bindings: ImportBinding[];
}

export interface ImportBinding {
  /** The specifier, property or identifier that goes with the name. */
  node: Node;
  variable: Variable;
}

export const importSites = perFile((file: JsFile): ImportSite[] => {
  return file.program.body.flatMap((statement): ImportSite[] => {
    const site = {
      statement,
      declaration: statement,
      isTypeOnly: "importKind" in statement && statement.importKind === "type",
    };

    if (statement.type === "ImportDeclaration") {
      const { source, specifiers } = statement;
      return [
        {
          ...site,
          source,
          specifier: source.value,
          bindings: specifiers.flatMap((node) => bindingOf(file, node, node)),
        },
      ];
    }
    if (statement.type === "TSImportEqualsDeclaration") {
      const { moduleReference } = statement;
      const literal = moduleReference.type === "TSExternalModuleReference" ? moduleReference.expression : undefined;
      return [
        {
          ...site,
          source: literal ?? moduleReference,
          specifier: literal?.value,
          bindings: bindingOf(file, statement, statement.id),
        },
      ];
    }
    const isPlainVariable = statement.type === "VariableDeclaration" && !statement.kind.endsWith("using");
    return isPlainVariable
      ? statement.declarations.flatMap((declarator) => requireSite(file, statement, declarator))
      : [];
  });
});

/** Where the file first imports, requires or re-exports from `specifier`. */
export function specifierSpan(file: JsFile, specifier: string): Span {
  const isSource = ({ parent }: Node): boolean => /^(Import|Export|Call|TSExternal)/.test(parent?.type ?? "");
  return (
    file.nodes("Literal", "TemplateLiteral").find((node) => stringValue(node) === specifier && isSource(node)) ?? {
      start: 0,
      end: 0,
    }
  );
}

function requireSite(file: JsFile, statement: Node, declaration: Node & { type: "VariableDeclarator" }): ImportSite[] {
  const { id, init } = declaration;
  const source = init?.type === "MemberExpression" && !init.computed ? init.object : init;
  const specifier = requiredSpecifier(source);
  if (source?.type !== "CallExpression" || specifier === undefined || !isNodeRequire(file, source.callee)) return [];

  // Beside a rest element a name omits a property, and a default or nested pattern runs code.
  const nodes = id.type === "ObjectPattern" ? id.properties : [id];
  const names = nodes.map((node) => (node.type === "Property" && !node.computed ? node.value : node));
  if (names.some(({ type }) => type !== "Identifier")) return [];

  const declared = file.scopes().declaredBy(declaration);
  const bindings = nodes.flatMap((node, index) =>
    declared.filter(({ name }) => name === dottedName(names[index] ?? node)).map((variable) => ({ node, variable })),
  );
  return [{ statement, declaration, specifier, source, isTypeOnly: false, bindings }];
}

function isNodeRequire(file: JsFile, callee: Node): boolean {
  const variable = variableOf(file, callee);
  const value = constantValue(variable);
  return !variable || (value?.type === "CallExpression" && /(^|\.)createRequire$/.test(dottedName(value.callee)));
}

function bindingOf(file: JsFile, declaration: Node, node: Node): ImportBinding[] {
  return file
    .scopes()
    .declaredBy(declaration)
    .map((variable) => ({ node, variable }));
}
