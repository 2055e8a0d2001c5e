import type { Project } from "../project.ts";
import { type Code, descendants, isToken, namedIn, tokensOf } from "../syntax/code.ts";
import {
  isAwait,
  isCall,
  isFunction,
  isMemberName,
  isName,
  isStatement,
  isStatementList,
  isTypeSyntax,
} from "../syntax/kinds.ts";
import { type Declaration, outerDeclarations } from "../view.ts";
import { callOf, type Fact, factOfToken, isBinding, useOf } from "./facts.ts";

/** A declaration, or the statements of a file that declare nothing. */
export interface Unit {
  path: string;
  node: Code;
}

/** How the code that is being expanded was called. */
type Site = "root" | "awaited" | "plain";

const maxDepth = 4;
const maxFacts = 50_000;
const linkage = /^(export \{|["']use strict["']|(module \. )?exports( \. \S+)? = ([\w$]+|\{[\w$, ]*\})( ;)?$)/;
const unawaited: Fact = { kind: "await", text: "an async function that is not awaited", context: "" };

/** What a unit does, with each of the `moving` names that it uses replaced by what that declaration does. */
export function factsOf(project: Project, root: Unit, moving: ReadonlySet<string>): Fact[] {
  const facts: Fact[] = [];

  function collect(unit: Unit, site: Site, stack: Code[]): void {
    const nodes = ownCode(project, unit);
    const locals = new Set(nodes.filter(isBinding).map(({ form }) => form));

    for (const node of nodes) {
      const mayMove = isName(node) && moving.has(node.form) && (isMemberName(node) || !locals.has(node.form));
      const target = mayMove && stack.length <= maxDepth ? referenceOf(project, unit, node) : undefined;
      if (target && !stack.includes(target.node) && facts.length < maxFacts) {
        const inner = siteOf(node, site, unit);
        if (inner === "plain" && isAsync(target)) facts.push(unawaited);
        collect(target, inner, [...stack, target.node]);
        continue;
      }

      const fact = factOf(node, site);
      if (fact) facts.push(fact);
    }
  }

  collect(root, "root", [root.node]);
  return facts;
}

/** A unit's code without types, imports, export lists and the declarations that are units of their own. */
export function ownCode(project: Project, { path, node }: Unit): Code[] {
  const view = project.view(path);
  // Told by their place, because the file may have been parsed again since the unit was found.
  const starts = new Set(outerDeclarations(view).map((declaration) => declaration.node.start));
  const isOtherUnit = (each: Code): boolean => each !== node && isStatement(each) && starts.has(each.start);
  const isLinkage = (each: Code): boolean => isStatement(each) && (view?.isImport(each) === true || onlyLinks(each));

  return descendants(node, (each) => isTypeSyntax(each) || isOtherUnit(each) || isLinkage(each));
}

function onlyLinks(statement: Code): boolean {
  if (statement.parent?.type !== "Program" || statement.end - statement.start > 2000) return false;
  return linkage.test(
    tokensOf(statement)
      .map(({ form }) => form)
      .join(" "),
  );
}

function referenceOf(project: Project, { path }: Unit, name: Code): Declaration | undefined {
  const isCalled = callOf(name) !== undefined;
  const isLabel = name.field === "key" || name.field === "name" || name.field === "id";
  const target = isLabel && !isCalled ? undefined : project.definitionOf(path, name.form, isMemberName(name));
  return target && (isCalled || !target.owner) && !holdsState(target) ? target : undefined;
}

// Such a declaration is evaluated once, which is not the same as having its value written out at each use.
function holdsState({ node }: Declaration): boolean {
  return descendants(node, (each) => isFunction(each) || isStatementList(each) || each.field === "superclasses").some(
    (each) => isCall(each) || /^(let|var|(Object|Array)Expression|list|dictionary|set)$/.test(each.type),
  );
}

function isAsync({ node }: Declaration): boolean {
  return descendants(node, isStatementList).some(({ form }) => form === "async");
}

function siteOf(name: Code, outer: Site, { path }: Unit): Site {
  const call = callOf(name);
  if (!call) return outer;

  const { isAwaited, isReturned } = useOf(call);
  // Returning a promise passes the waiting on to the caller; returning a coroutine from a coroutine does not.
  if (isReturned && !(path.endsWith(".py") && !isAwaited)) return outer === "root" && isAwaited ? "awaited" : outer;
  return isAwaited && outer !== "plain" ? "awaited" : "plain";
}

function factOf(node: Code, site: Site): Fact | undefined {
  if (isAwait(node)) {
    const awaitsCall = namedIn(node).some(isCall);
    return awaitsCall || site === "plain" ? undefined : { kind: "await", text: "await", context: "" };
  }
  if (!isToken(node)) return undefined;

  const call = isName(node) ? callOf(node) : undefined;
  if (!call) return factOfToken(node);

  const { isAwaited, isReturned } = useOf(call);
  const isWaitedFor = site !== "plain" && (isAwaited || (isReturned && site === "awaited"));
  return { kind: "call", text: node.form, context: isWaitedFor ? "await" : "" };
}
