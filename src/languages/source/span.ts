/** UTF-16 offsets into a file's text, end exclusive. */
export interface Span {
  start: number;
  end: number;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function textOf(file: { text: string }, span: Span): string {
  return file.text.slice(span.start, span.end);
}

/** Those of `sorted`, which is in source order, that start inside `span`. */
export function within<Item extends Span>(sorted: readonly Item[], span: Span): Item[] {
  return sorted.slice(firstFrom(sorted, span.start), firstFrom(sorted, span.end));
}

/** The index of the first of `sorted` that starts at or after `offset`. */
export function firstFrom(sorted: readonly Span[], offset: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle]?.start ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For `reliesOn`: the statement must still be there, whatever happens inside it. */
export function startOf({ start }: Span): Span {
  return { start, end: start + 1 };
}
