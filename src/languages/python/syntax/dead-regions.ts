import { contains, type Span, within } from "../../source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { exposesLocals } from "../scopes/reflection.ts";
import { scopesOf } from "../scopes/scopes.ts";
import { bodyOf, childOfType, enclosing } from "./syntax.ts";

const jumps = ["return_statement", "raise_statement", "continue_statement", "break_statement"];

/** Whether control never passes on to the next statement. A `with` may swallow an error, so it never counts. */
export function neverCompletes(file: PyFile, statement: SyntaxNode): boolean {
  const leaves = (clause: SyntaxNode | undefined): boolean =>
    clause !== undefined && bodyOf(clause).some((each) => neverCompletes(file, each));
  const clauses = (type: string): SyntaxNode[] => namedChildren(statement).filter((child) => child.type === type);
  const otherwise = childOfType(statement, "else_clause");

  switch (statement.type) {
    case "if_statement":
      return leaves(otherwise) && leaves(statement) && clauses("elif_clause").every(leaves);
    case "try_statement":
      return clauses("except_clause").every(leaves) && (leaves(statement) || leaves(otherwise));
    case "while_statement":
      return (
        fieldOf(statement, "condition")?.type === "true" &&
        within(file.nodes("break_statement"), statement).length === 0
      );
    default:
      return jumps.includes(statement.type);
  }
}

/**
 * Code that never runs still tells the compiler that a function is a generator and that a name is local. Gives the
 * other code that says the same and so must stay, or undefined if the region cannot be spared.
 */
export function standInsFor(file: PyFile, region: Span): Span[] | undefined {
  const reachesOut = (node: SyntaxNode): boolean => !contains(region, scopesOf(file).around(node).node);
  if (within(file.nodes("global_statement", "nonlocal_statement"), region).some(reachesOut)) return undefined;

  // Even a read makes an outer variable show up in `locals()`.
  const [name] = within(file.nodes("identifier"), region);
  const owner = name && enclosing(name, "function_definition");
  if (owner && exposesLocals(file, owner)) return undefined;

  const standIns = [
    ...within(file.nodes("yield"), region)
      .filter(reachesOut)
      .map((node) => otherYield(file, node, region)),
    ...within(file.nodes("identifier"), region).flatMap((node) => otherBinding(file, node, region)),
  ];
  return standIns.every((each) => each !== undefined) ? standIns : undefined;
}

function otherYield(file: PyFile, node: SyntaxNode, region: Span): Span | undefined {
  const ownerOf = (each: SyntaxNode): SyntaxNode | undefined => enclosing(each, "function_definition", "lambda");
  const owner = ownerOf(node);
  return owner && within(file.nodes("yield"), owner).find((each) => !contains(region, each) && ownerOf(each) === owner);
}

function otherBinding(file: PyFile, name: SyntaxNode, region: Span): (Span | undefined)[] {
  const variable = scopesOf(file).variableOf(name);
  if (!variable?.bindings.some(({ node }) => node === name)) return [];

  const isOutside = (node: SyntaxNode): boolean => !contains(region, node);
  return variable.references.some(isOutside) ? [variable.bindings.map(({ node }) => node).find(isOutside)] : [];
}
