import type { JsFile, Node } from "../../file.ts";
import { boundNames, dottedName, nameOf, requiredSpecifier } from "../../syntax/names.ts";

export interface ExportFact {
  /** `*` for `export *`. A whole `module.exports` or `export =` is `default`. */
  name: string;
  /** The top-level binding that it exports, if it has one. */
  local?: string;
  /** For a re-export. `imported` is `*` when it passes on the whole module. */
  from?: { specifier: string; imported: string };
  isType?: true;
}

type Origins = Map<string, ExportFact["from"]>;

export function exportsOf(file: JsFile): ExportFact[] {
  const origins = new Map([...file.nodes("ImportDeclaration"), ...file.program.body].flatMap(originsIn));
  const commonJs = file.nodes("AssignmentExpression").flatMap((node) => assignedExports(node.left, node.right));

  return [...file.program.body.flatMap(declaredExports), ...commonJs].map((fact) => withOrigin(fact, origins));
}

function declaredExports(node: Node): ExportFact[] {
  switch (node.type) {
    case "ExportAllDeclaration":
      return [
        {
          name: (node.exported && nameOf(node.exported)) ?? "*",
          from: { specifier: node.source.value, imported: "*" },
        },
      ];
    case "ExportDefaultDeclaration":
      return [{ name: "default", local: boundNames(node.declaration)[0] }];
    case "TSExportAssignment":
      return [valueExport("default", node.expression)];
    case "ExportNamedDeclaration":
      return [
        ...boundNames(node.declaration).map((name) => ({
          name,
          local: name,
          ...(node.exportKind === "type" && { isType: true as const }),
        })),
        ...node.specifiers.map(({ local, exported }) =>
          listedExport(nameOf(exported) ?? "", nameOf(local) ?? "", node.source?.value),
        ),
      ];
    default:
      return [];
  }
}

function listedExport(name: string, local: string, specifier: string | undefined): ExportFact {
  return specifier === undefined ? { name, local } : { name, from: { specifier, imported: local } };
}

function assignedExports(target: Node, value: Node): ExportFact[] {
  const [, member] = /^(?:module\.)?exports\.([^.]+)$/.exec(dottedName(target)) ?? [];
  if (member !== undefined) return [valueExport(member, value)];
  if (dottedName(target) !== "module.exports") return [];
  if (value.type !== "ObjectExpression")
    return [valueExport(requiredSpecifier(value) === undefined ? "default" : "*", value)];

  return value.properties.map((each) =>
    each.type === "Property" ? valueExport(nameOf(each.key) ?? "default", each.value) : valueExport("*", each.argument),
  );
}

function valueExport(name: string, value: Node): ExportFact {
  if (value.type === "AssignmentExpression") return valueExport(name, value.right);
  return { name, local: boundNames(value)[0], from: originOf(value) };
}

function originOf(value: Node): ExportFact["from"] {
  const isMember = value.type === "MemberExpression" && !value.computed;
  const specifier = requiredSpecifier(isMember ? value.object : value);
  return specifier === undefined ? undefined : { specifier, imported: (isMember && nameOf(value.property)) || "*" };
}

function originsIn(node: Node): [string, ExportFact["from"]][] {
  if (node.type === "VariableDeclaration") {
    return node.declarations.flatMap(({ id, init }) => {
      const origin =
        init && originOf(id.type === "Identifier" || init.type !== "MemberExpression" ? init : init.object);
      return origin ? unpackedOrigins(id, origin, init.type !== "MemberExpression") : [];
    });
  }
  if (node.type !== "ImportDeclaration") return [];

  return node.specifiers.map((each) => {
    const whole = each.type === "ImportDefaultSpecifier" ? "default" : "*";
    const imported = each.type === "ImportSpecifier" ? (nameOf(each.imported) ?? "") : whole;
    return [each.local.name, { specifier: node.source.value, imported }];
  });
}

function unpackedOrigins(
  id: Node,
  origin: NonNullable<ExportFact["from"]>,
  isWholeModule: boolean,
): [string, ExportFact["from"]][] {
  const parts: Node[] = id.type === "ObjectPattern" && isWholeModule ? id.properties : [id];
  return parts.flatMap((part) => {
    const key = part.type === "Property" && !part.computed ? nameOf(part.key) : undefined;
    const names = boundNames(part.type === "Property" ? part.value : part);
    return names.map((name): [string, ExportFact["from"]] => [name, { ...origin, imported: key ?? origin.imported }]);
  });
}

function withOrigin(fact: ExportFact, origins: Origins): ExportFact {
  const from = fact.from ?? origins.get(fact.local ?? "");
  return {
    name: fact.name,
    ...(fact.local && { local: fact.local }),
    ...(from && { from }),
    ...(fact.isType && { isType: true }),
  };
}
