import { readingMethods } from "../../../languages/javascript/built-ins.ts";
import { isName } from "../syntax/kinds.ts";
import { tally } from "../tally.ts";
import type { Frame } from "./expand.ts";
import { callOf } from "./tokens.ts";

/** A call that may have an effect, and that now comes at another point among the others. */
export function callOutOfOrder([before]: Frame[], [after]: Frame[]): string | undefined {
  const [olds = [], news = []] = [before, after].map((frame) => (frame ? callsIn(frame) : []));
  const [oldCounts, newCounts] = [tally(olds), tally(news)];
  const isInBoth = (name: string): boolean => oldCounts.get(name) === newCounts.get(name) && !readingMethods.has(name);

  const order = olds.filter(isInBoth);
  return news.filter(isInBoth).find((name, index) => name !== order[index]);
}

// A call happens after its arguments, so calls are in the order of their ends.
function callsIn(frame: Frame): string[] {
  return frame.nodes
    .flatMap((name) => {
      const call = isName(name) ? callOf(name) : undefined;
      return call || frame.expansions.has(name) ? { name, end: (call ?? name).end } : [];
    })
    .sort((a, b) => a.end - b.end)
    .flatMap(({ name }) => {
      const inner = frame.expansions.get(name);
      return inner ? callsIn(inner) : name.form;
    });
}
