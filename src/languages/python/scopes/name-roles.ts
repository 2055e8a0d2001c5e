import { namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";

export type BindingKind =
  | "import"
  | "function"
  | "class"
  | "parameter"
  | "type-parameter"
  /** `name = value`, with or without an annotation, or an annotation alone. */
  | "assignment"
  /** Needs the old value: `name += 1`, `del name`. */
  | "update"
  | "except"
  | "walrus"
  /** Unpacking, `for`, `with`, `case` and `type`. */
  | "other";

/** A `label` is no variable: an attribute, a keyword argument or part of a module's name. */
type NameRole = BindingKind | "read" | "declaration" | "label";
type RoleIn = (node: SyntaxNode, parent: SyntaxNode) => NameRole;

const asField =
  (field: string, role: NameRole): RoleIn =>
  (node) =>
    node.field === field ? role : "read";

const inGroup: RoleIn = (_, group) => {
  const role = roleOfName(group);
  return role === "assignment" ? "other" : role;
};

const rolesByParent: Record<string, RoleIn> = {
  attribute: asField("attribute", "label"),
  keyword_argument: asField("name", "label"),
  keyword_pattern: () => "label",
  member_type: () => "label",
  function_definition: asField("name", "function"),
  class_definition: asField("name", "class"),
  parameters: () => "parameter",
  lambda_parameters: () => "parameter",
  typed_parameter: () => "parameter",
  default_parameter: asField("name", "parameter"),
  typed_default_parameter: asField("name", "parameter"),
  assignment: asField("left", "assignment"),
  augmented_assignment: asField("left", "update"),
  delete_statement: () => "update",
  for_statement: asField("left", "other"),
  for_in_clause: asField("left", "other"),
  // The grammar takes the format in f"{width:=5}" for an assignment.
  named_expression: (node, parent) =>
    node.field === "name" && parent.parent?.type !== "interpolation" ? "walrus" : "read",
  as_pattern_target: (_, target) => (target.parent?.parent?.type === "except_clause" ? "except" : "other"),
  as_pattern: (_, pattern) => (pattern.parent?.type === "case_pattern" ? "other" : "read"),
  splat_pattern: () => "other",
  global_statement: () => "declaration",
  nonlocal_statement: () => "declaration",
  aliased_import: (_, item) => (item.parent?.type === "future_import_statement" ? "label" : "import"),
  dotted_name: roleInDottedName,
  type: (_, type) => roleOfType(type),
  splat_type: (_, splat) => (splat.parent ? roleOfType(splat.parent) : "read"),
  generic_type: (_, generic) => (generic.parent && isAliasName(generic.parent) ? "other" : "read"),
  pattern_list: inGroup,
  tuple_pattern: inGroup,
  list_pattern: inGroup,
  list_splat_pattern: inGroup,
  dictionary_splat_pattern: inGroup,
  expression_list: inGroup,
  parenthesized_expression: inGroup,
  tuple: inGroup,
  list: inGroup,
  list_splat: inGroup,
};

/** What an identifier does where it stands. */
export function roleOfName(node: SyntaxNode): NameRole {
  const { parent } = node;
  return (parent && rolesByParent[parent.type]?.(node, parent)) ?? "read";
}

function roleInDottedName(node: SyntaxNode, dotted: SyntaxNode): NameRole {
  const owner = dotted.parent?.type ?? "";
  if (dotted.children[0] !== node) return "label";
  if (owner === "import_statement" || owner === "import_from_statement")
    return dotted.field === "name" ? "import" : "label";
  if (owner.includes("import")) return "label";

  const isCapture = dotted.children.length === 1 && owner !== "class_pattern";
  return isCapture ? "other" : "read";
}

function roleOfType(type: SyntaxNode): NameRole {
  const { parent } = type;
  if (isAliasName(type)) return "other";
  if (parent?.type === "constrained_type" && parent.parent && namedChildren(parent)[0] === type)
    return roleOfType(parent.parent);
  if (parent?.type !== "type_parameter") return "read";

  const owner = parent.parent?.parent;
  return parent.field === "type_parameters" || (owner && isAliasName(owner)) ? "type-parameter" : "read";
}

function isAliasName(type: SyntaxNode): boolean {
  return type.field === "left" && type.parent?.type === "type_alias_statement";
}
