import { type Edit, type Fix, remove, replace } from "../../source/edits.ts";
import { endsLine, isOneLine, lineWith, startsLine } from "../../source/lines.ts";
import { type Span, textOf } from "../../source/span.ts";
import { attachedComments } from "../comments/attached-comments.ts";
import { hasComments, nextToken, previousTokenEnd } from "../comments/trivia.ts";
import type { JsFile, Node } from "../file.ts";
import { fits, type Layout, overflows } from "../formatting/layout.ts";
import { continuesLine } from "./remove-statement.ts";

/**
 * Deletes some, but not all, items of a comma-separated list: declarators, the properties of a pattern, or the specifiers
 * between the braces of an import or export. Gives no fix where a comment or the formatter's layout would suffer.
 */
export function removeListItems(
  file: JsFile,
  items: readonly Node[],
  removed: readonly Node[],
  layout: Layout,
): Fix | undefined {
  const kept = items.filter((item) => !removed.includes(item));
  const [first, last] = [items[0], items.at(-1)];
  if (!first || !last || kept.length === 0) return undefined;

  const list = { start: first.start, end: last.end };
  const edits =
    first.type === "VariableDeclarator"
      ? removeDeclarators(file, list, items, kept, layout)
      : removeFromBraces(file, list, items, kept, layout);
  return edits && { edits, reliesOn: [list] };
}

function removeDeclarators(
  file: JsFile,
  list: Span,
  items: readonly Node[],
  kept: Node[],
  layout: Layout,
): Edit[] | undefined {
  // Formatters indent declarators, and give each a line, only while there are several and one has a value.
  const hasValue = kept.some((item) => "init" in item && item.init);
  const keepsShape =
    kept.length === 1 ? kept.every((item) => isOneLine(file, item)) : hasValue || isOneLine(file, list);
  const [leader] = kept;
  const movesUp = leader !== undefined && leader !== items[0] && !isOneLine(file, list);
  const staysWhole =
    !movesUp || (isOneLine(file, leader) && fits(layout, lineWith(file, { start: list.start, end: leader.start }, "")));
  if (layout.isEnforced && !(keepsShape && staysWhole)) return undefined;

  const mayJoinNextLine = kept.at(-1) !== items.at(-1) && continuesLine(file, nextToken(file, list.end));
  return mayJoinNextLine ? undefined : cutInline(file, items, kept);
}

function removeFromBraces(
  file: JsFile,
  list: Span,
  items: readonly Node[],
  kept: Node[],
  layout: Layout,
): Edit[] | undefined {
  const afterList = nextToken(file, list.end);
  const closing = file.text[afterList] === "," ? nextToken(file, afterList + 1) : afterList;
  const inside = { start: previousTokenEnd(file, list.start), end: closing };

  const hasLineEach = items.every((item) => startsLine(file.text, item.start)) && startsLine(file.text, closing);
  if (!hasLineEach) return cutInline(file, items, kept);

  if (!hasComments(file, inside) && kept.every((item) => isOneLine(file, item))) {
    const padding = usesTightBraces(file) ? "" : " ";
    const join = (nodes: readonly Node[]): string =>
      padding + nodes.map((node) => textOf(file, node)).join(", ") + padding;
    const line = lineWith(file, inside, join(kept));

    const isFormatted = layout.isEnforced || !fits(layout, lineWith(file, inside, join(items)));
    if (isFormatted && (fits(layout, line) || isNeverBroken(file, kept, inside))) return [replace(inside, join(kept))];
    if (layout.isEnforced && !overflows(layout, line)) return undefined;
  }
  return cutLines(file, items, kept);
}

/** Prettier keeps an import of one name on one line, however long. */
function isNeverBroken(file: JsFile, [only, ...others]: Node[], inside: Span): boolean {
  const isPlainName = only?.type === "ImportSpecifier" && only.imported.start === only.local.start;
  const followsDefault = file.text[previousTokenEnd(file, inside.start - 1) - 1] === ",";
  return isPlainName && others.length === 0 && !followsDefault;
}

function usesTightBraces(file: JsFile): boolean {
  const sample = file
    .nodes("ImportSpecifier", "Property")
    .find(({ start }) => /\{ ?$/.test(file.text.slice(start - 2, start)));
  return sample !== undefined && file.text[sample.start - 1] === "{";
}

function cutInline(file: JsFile, items: readonly Node[], kept: Node[]): Edit[] | undefined {
  const lastKept = kept.at(-1)?.end ?? 0;
  const spans = items.flatMap((item, index) => {
    if (kept.includes(item)) return [];
    if (item.end < lastKept) return [{ start: item.start, end: items[index + 1]?.start ?? item.end }];
    return [{ start: items[index - 1]?.end ?? item.start, end: item.end }];
  });

  const isCommented = ({ start, end }: Span): boolean =>
    hasComments(file, { start: previousTokenEnd(file, start), end: nextToken(file, end) });
  return spans.some(isCommented) ? undefined : spans.map(remove);
}

function cutLines(file: JsFile, items: readonly Node[], kept: Node[]): Edit[] | undefined {
  const commaAfter = ({ end }: Span): Span => ({ start: end, end: end + Number(file.text[end] === ",") });
  const edits: Edit[] = [];

  for (const [index, item] of items.entries()) {
    if (kept.includes(item)) continue;

    const span = { start: item.start, end: commaAfter(item).end };
    const comments = attachedComments(file, span, item, items[index + 1]);
    if (!comments || file.text[nextToken(file, span.end)] === ",") return undefined;
    if (comments.length === 0 && !endsLine(file.text, span.end)) return undefined;
    edits.push(...[span, ...comments].map(remove));
  }

  const [last, lastKept] = [items.at(-1), kept.at(-1)];
  const losesItsComma = last && lastKept && last !== lastKept && file.text[last.end] !== ",";
  return losesItsComma ? [...edits, remove(commaAfter(lastKept))] : edits;
}
