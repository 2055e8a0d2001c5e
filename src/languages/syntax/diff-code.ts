import { diffArrays } from "diff";
import { type Code, childAt, isToken, namedIn, tokensOf } from "./code.ts";

export interface CodeDiff {
  /** The largest subtrees that only the old code has. */
  removed: Code[];
  added: Code[];
  /** The largest subtrees that both have, as old and new. */
  kept: [Code, Code][];
  /** Nodes that stay while something inside them changes, outermost first. */
  entered: [Code, Code][];
}

// Siblings are paired by the strictest key first, and what is left between the pairs by the next.
const keys: ((node: Code) => string)[] = [
  (node) => node.form,
  (node) => (isToken(node) ? node.form : `${node.type} ${declaredName(node) ?? leadingTokens(node)}`),
  (node) => (isToken(node) ? node.form : `${node.type} ${declaredName(node) ?? ""}`),
];

export function diffCode(before: Code, after: Code): CodeDiff {
  const diff: CodeDiff = { removed: [], added: [], kept: [], entered: [] };
  compare(before, after, diff);
  return diff;
}

export function changesCode({ removed, added }: CodeDiff): boolean {
  return removed.length + added.length > 0;
}

function compare(before: Code, after: Code, diff: CodeDiff): void {
  if (before.form === after.form) {
    diff.kept.push([before, after]);
    return;
  }
  diff.entered.push([before, after]);
  align(before.children, after.children, 0, diff);
}

function align(before: Code[], after: Code[], level: number, diff: CodeDiff): void {
  const key = keys[level];
  if (!key || before.length === 0 || after.length === 0) {
    diff.removed.push(...before);
    diff.added.push(...after);
    return;
  }

  const restBefore = [...before];
  const restAfter = [...after];
  let unpaired: [Code[], Code[]] = [[], []];
  for (const { added, removed, count } of diffArrays(before.map(key), after.map(key))) {
    const olds = added ? [] : restBefore.splice(0, count);
    const news = removed ? [] : restAfter.splice(0, count);
    if (added || removed) {
      unpaired = [unpaired[0].concat(olds), unpaired[1].concat(news)];
      continue;
    }

    align(...unpaired, level + 1, diff);
    unpaired = [[], []];
    for (const [index, old] of olds.entries()) compare(old, news[index] ?? old, diff);
  }
  align(...unpaired, level + 1, diff);
}

function declaredName(node: Code): string | undefined {
  if (!/declarat|definition|_item$|^method$/i.test(node.type)) return undefined;

  const inner = childAt(node, "declaration", "definition", "declarations", "declarator");
  if (inner) return isToken(inner) ? inner.form : declaredName(inner);

  const name = childAt(node, "id", "name", "key", "source") ?? namedIn(node)[0];
  return name && tokensOf(name)[0]?.form;
}

function leadingTokens(node: Code): string {
  return tokensOf(node)
    .slice(0, 3)
    .map((token) => token.form)
    .join(" ");
}
