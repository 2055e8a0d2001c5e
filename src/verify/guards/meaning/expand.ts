import type { Project } from "../project.ts";
import { type Code, descendants, tokensOf } from "../syntax/code.ts";
import {
  isCall,
  isFunction,
  isMemberName,
  isName,
  isStatement,
  isStatementList,
  isTypeSyntax,
} from "../syntax/kinds.ts";
import { type Declaration, outerDeclarations } from "../view.ts";
import { callOf, isBinding, useOf } from "./tokens.ts";

/** A declaration, or the statements of a file that declare nothing. */
export interface Unit {
  path: string;
  node: Code;
}

/** Whether anything waits for the code of a frame. */
export type Site = "root" | "awaited" | "plain";

/** A unit's code, as it stands in for one use of its name. */
export interface Frame extends Unit {
  nodes: Code[];
  site: Site;
  /** The name that it stands in for. */
  use?: { name: Code; frame: Frame };
  /** The frames that stand in for its names. */
  expansions: Map<Code, Frame>;
  /** Its names that mean a declaration that is evaluated once, and so cannot be written out at each use. */
  states: Map<Code, Declaration>;
}

const maxDepth = 4;
const maxFrames = 300;
const linkage = /^(export \{|["']use strict["']|(module \. )?exports( \. \S+)? = ([\w$]+|\{[\w$, ]*\})( ;)?$)/;

/** The unit, and a frame for each use in it of a declaration whose name is among the `moving`. */
export function expand(project: Project, root: Unit, moving: ReadonlySet<string>): Frame[] {
  const frames: Frame[] = [];

  function open(unit: Unit, site: Site, stack: Unit[], use?: Frame["use"]): Frame {
    const { path, node } = unit;
    const frame: Frame = {
      path,
      node,
      nodes: ownCode(project, unit),
      site,
      use,
      expansions: new Map(),
      states: new Map(),
    };
    const locals = new Set(frame.nodes.filter(isBinding).map(({ form }) => form));
    const mayMove = (name: Code): boolean =>
      isName(name) && moving.has(name.form) && (isMemberName(name) || !locals.has(name.form));
    frames.push(frame);

    for (const name of frame.nodes.filter(mayMove)) {
      const target = referenceOf(project, unit, name);
      const isOpen = stack.some(
        (each) => each.path === target?.path && each.node.start === target.node.start && each.node.parent,
      );
      if (!target || isOpen || stack.length > maxDepth || frames.length > maxFrames) continue;

      if (holdsState(target)) frame.states.set(name, target);
      else frame.expansions.set(name, open(target, siteOf(name, site, unit), [...stack, target], { name, frame }));
    }
    return frame;
  }

  open(root, "root", [root]);
  return frames;
}

/** A unit's code without types, imports, export lists and the declarations that are units of their own. */
function ownCode(project: Project, { path, node }: Unit): Code[] {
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
  return target && (isCalled || !target.owner) ? target : undefined;
}

function holdsState({ node }: Declaration): boolean {
  return descendants(node, (each) => isFunction(each) || isStatementList(each) || each.field === "superclasses").some(
    (each) => isCall(each) || /^(let|var|(Object|Array)Expression|list|dictionary|set)$/.test(each.type),
  );
}

function siteOf(name: Code, outer: Site, { path }: Unit): Site {
  const call = callOf(name);
  if (!call) return outer;

  const { isAwaited, isReturned } = useOf(call);
  // Returning a promise passes the waiting on to the caller; returning a coroutine from a coroutine does not.
  if (isReturned && !(path.endsWith(".py") && !isAwaited)) return outer === "root" && isAwaited ? "awaited" : outer;
  return isAwaited && outer !== "plain" ? "awaited" : "plain";
}
