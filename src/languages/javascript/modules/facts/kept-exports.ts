import { groupByEach } from "../../../../utils/group-by.ts";
import type { Comment } from "../../../language.ts";
import { perFile } from "../../../source/per-file.ts";
import { contains, type Span } from "../../../source/span.ts";
import { isKeptOnPurpose } from "../../comments/intent.ts";
import { commentsAbove } from "../../comments/trivia.ts";
import type { JsFile, Node } from "../../file.ts";
import { usesEval, usesOf } from "../../scopes/usage.ts";
import { memberReadFrom } from "../../syntax/names.ts";
import { ancestor } from "../../syntax/syntax.ts";
import { type ExportSite, exportSites } from "../edits/export-sites.ts";

const promise = /@(public(Api)?|api|alpha|beta|experimental|deprecated|lintignore)\b|ts-prune-ignore|ts-unused-exports/;

export function neededExports(file: JsFile): string[] {
  return exportSites(file).flatMap((site) => (isNeededHere(file, site) ? site.name : []));
}

/** Whether the export's own file uses what it exports, or means to keep it. */
export function isNeededHere(file: JsFile, { name, statements, item, variable }: ExportSite): boolean {
  const own: Span[] = item ? [item.node] : statements;
  const isElsewhere = (span: Span): boolean => !own.some((each) => contains(each, span));
  if (variable && usesOf(file, variable).some(isElsewhere)) return true;

  const definitions = variable?.defs.map(({ node }) => node) ?? [];
  const docs = [...own, ...statements, ...definitions].flatMap(({ start }) => commentsAbove(file, start));
  const links = taggedComments(file).get(variable?.name ?? name) ?? [];
  const isPartlyExported = definitions.some(isElsewhere) && !definitions.every(isElsewhere);

  return (
    isPartlyExported ||
    links.some((comment) => isElsewhere(comment) && !docs.includes(comment)) ||
    promisesToStay(docs) ||
    isFeatureFlag(name) ||
    own.some((span) => isKeptOnPurpose(file, name, span)) ||
    usesEval(file) ||
    mayBeReadThroughThis(file, name)
  );
}

// A function that is called on its module's namespace has the other exports in `this`.
function mayBeReadThroughThis(file: JsFile, name: string): boolean {
  const isOutsideObjects = (node: Node): boolean =>
    ancestor(node, ({ type }) => /^(ClassBody|ObjectExpression)$/.test(type)) === undefined;
  return file.nodes("ThisExpression").some((node) => (memberReadFrom(node) ?? name) === name && isOutsideObjects(node));
}

/** Whether a comment marks code as an interface that others rely on. */
export function promisesToStay(comments: Comment[]): boolean {
  return comments.some(({ value }) => promise.test(value));
}

export function isFeatureFlag(name: string): boolean {
  return /(^|_)(ENABLED?|DISABLED?|FEATURES?|FLAGS?)(_|$)|^featureFlags?$/.test(name);
}

/** The doc comments by the words that follow their tags. */
const taggedComments = perFile((file: JsFile) =>
  groupByEach(file.comments, ({ value }) => new Set((value.match(/@.*/g) ?? []).join(" ").split(/[^\w$]+/))),
);
