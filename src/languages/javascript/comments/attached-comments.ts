import { isDirective, reachOf } from "../../comments/directives.ts";
import { protectionOf } from "../../comments/protected.ts";
import type { Comment } from "../../language.ts";
import { endsLine, startsLine } from "../../source/lines.ts";
import { type Span, textOf } from "../../source/span.ts";
import type { JsFile, Node } from "../file.ts";
import { areAdjacent, commentAfter, commentsAbove, commentsIn, previousTokenEnd } from "./trivia.ts";

const standsByItself =
  /^!|copyright|licen[cs]e|SPDX|©|@(preserve|file|fileoverview|module|packageDocumentation|author|typedef|callback|import)\b/i;
const banner = /[-=*#~_/─━═]{3}/;
const speaksOfFile = /\b(module|file|script|entry point|utilities|helpers|functions|types|constants)\b/i;
const saysItNeverRuns =
  /^\W*((this|code|line|branch|block|dead|unreachable|will|is|can)\W+)*never (be |gets? )?(runs?|execute[sd]?|reached)\W*$/i;
const reminder = /\b(TODO|FIXME|HACK|XXX)\b|@todo/;

/**
 * The comments that go when `run`, the text of the statements from `first` on, is deleted; undefined if one of them
 * could neither go nor stay. `next` is the statement that follows.
 */
export function attachedComments(
  file: JsFile,
  run: Span,
  first: Node,
  next: Node | undefined,
  isDead = false,
): Comment[] | undefined {
  const after = commentAfter(file, run.end);
  const ownsItsLines = startsLine(file.text, run.start) && (after !== undefined || endsLine(file.text, run.end));
  const above = ownsItsLines ? ownCommentsAbove(file, run, first) : [];
  const trailing = ownsItsLines && after ? [after] : [];

  if ([...commentsIn(file, run), ...trailing].some(mustStay)) return undefined;

  const prose = above.filter((comment) => !isLineDirective(comment));
  const directives = above.filter(isLineDirective);
  if (prose.some((comment) => isDirective(textOf(file, comment)))) return undefined;

  const follower = next && areAdjacent(file, after?.end ?? run.end, next.start) ? next : undefined;
  const isAboutDeadCode = isDead && !maySpeakOf(file, prose, follower);
  const subject = prose.length === 0 || isAboutDeadCode ? "removed" : subjectOf(file, prose, run, first, follower);

  if (subject === "follower") return [...directives, ...trailing];

  const canGo = subject === "removed" && !prose.some(mustStay) && !outlivesRun(file, prose, first, follower);
  return canGo ? [...above, ...trailing] : undefined;
}

/** Whether a comment on or above the node's line tells a checker to accept it, which shows that someone wants it. */
export function isExempted(file: JsFile, node: Span, rules: RegExp): boolean {
  const comments = [...commentsAbove(file, node.start), ...commentsIn(file, node), commentAfter(file, node.end)];
  return comments.some((comment) => comment && isLineDirective(comment) && rules.test(comment.value));
}

/** "This never runs" is no reason to keep the code, though "never" is a warning elsewhere. */
export function onlyCallsItDead({ value }: Comment): boolean {
  return saysItNeverRuns.test(value);
}

// A reason for a definition is a reason for nothing else, but one above a plain line may be meant for the next.
function outlivesRun(file: JsFile, prose: Comment[], first: Node, follower: Node | undefined): boolean {
  const mayServeOthers =
    !isDefinition(first) && !prose.some(isDocBlock) && (follower !== undefined || first.type === "ImportDeclaration");

  return prose.some((comment) => {
    const protection = onlyCallsItDead(comment) ? undefined : protectionOf(textOf(file, comment));
    return protection === "a licence or compliance notice" || (mayServeOthers && protection === "a reason or warning");
  });
}

function maySpeakOf(file: JsFile, prose: Comment[], follower: Node | undefined): boolean {
  return follower !== undefined && !prose.every(onlyCallsItDead) && sharesWords(file, prose, follower);
}

function isLineDirective({ value }: Comment): boolean {
  return reachOf(value) === "statement";
}

function mustStay({ value }: Comment): boolean {
  return reminder.test(value) || isIndependent(value);
}

function isDefinition(node: Node): boolean {
  const value = node.type === "VariableDeclaration" ? node.declarations[0]?.init : undefined;
  return /Function|Class|Method|^Export/.test((value ?? node).type) || node.type.startsWith("TS");
}

// At the top of a file, a block of several lines above a plain variable is more often the file's header.
function isDocOf(comment: Comment, node: Node): boolean {
  const suitsVariable = node.type === "VariableDeclaration" && /^.*$|@(type|const)/.test(comment.value);
  return isDocBlock(comment) && !speaksOfFile.test(comment.value) && (isDefinition(node) || suitsVariable);
}

function isIndependent(value: string): boolean {
  const reach = reachOf(value);
  return reach ? reach === "stretch" : standsByItself.test(value);
}

function ownCommentsAbove(file: JsFile, run: Span, first: Node): Comment[] {
  const above = commentsAbove(file, run.start);
  const opensFile = previousTokenEnd(file, run.start) <= (file.program.hashbang?.end ?? 0);
  const isFirstComment = opensFile && above[0] === file.comments[0];

  const lastOther = above.findLastIndex((comment) => {
    if (isLineDirective(comment)) return false;

    const documentsIt = isDocOf(comment, first) || sharesWords(file, [comment], run);
    const isHeader = isFirstComment && (first.type === "ImportDeclaration" || !documentsIt);
    const isLicence = opensFile && above.some(({ value, kind }) => kind === "line" && standsByItself.test(value));
    const isBanner = !isDocBlock(comment) && banner.test(comment.value);
    return isHeader || isBanner || (isLicence && comment.kind === "line") || isIndependent(comment.value);
  });
  return above.slice(lastOther + 1);
}

// A comment above a line may speak of that line alone or of the paragraph that the line opens.
function subjectOf(
  file: JsFile,
  prose: Comment[],
  run: Span,
  first: Node,
  follower: Node | undefined,
): "removed" | "follower" | "unclear" {
  const isImport = first.type === "ImportDeclaration";
  const isAction = first.type.endsWith("Statement");
  if (prose.some(isDocBlock) && !isImport) return "removed";
  if (!follower) return !isAction || sharesWords(file, prose, run) ? "removed" : "unclear";

  if (isImport || sharesWords(file, prose, follower)) return "follower";
  if (sharesWords(file, prose, run) || isDefinition(first)) return "removed";
  return isAction ? "follower" : "unclear";
}

function isDocBlock({ kind, value }: Comment): boolean {
  return kind === "block" && value.startsWith("*");
}

function sharesWords(file: JsFile, comments: Comment[], code: Span): boolean {
  const inCode = stems(textOf(file, code));
  return comments.some(({ value }) => [...stems(value)].some((stem) => inCode.has(stem)));
}

const fillers = /^(the|and|for|this|that|with|from|not|are|const|let|var|new|return|function|await|async)$/;

function stems(text: string): Set<string> {
  const words = (text.match(/[A-Z]?[a-z]{2,}|[A-Z]{3,}(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
  const telling = words.filter((word) => word.length > 2 && !fillers.test(word));
  return new Set(telling.map((word) => word.replace(/^(log|max|min).*/, "$1").slice(0, 4)));
}
