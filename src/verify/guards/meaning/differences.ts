import { excerpt } from "../excerpt.ts";
import { surplus } from "../tally.ts";
import { condition, describeFact, type Fact } from "./tokens.ts";

interface Differences {
  gained: Fact[];
  lost: Fact[];
}

/** What one side does and the other does not. Of a value that is passed around, only its presence counts. */
export function differences(before: Fact[], after: Fact[]): Differences {
  const passed = new Set([...before, ...after].filter(({ isPassed }) => isPassed).map(({ text }) => text));
  const isPassed = ({ kind, text }: Fact): boolean => kind === "value" && passed.has(text);
  const keyOf = (fact: Fact): string => `${fact.kind} ${isPassed(fact) ? "" : fact.context} ${fact.text}`;
  const keysOf = (facts: Fact[]): string[] => [
    ...facts.filter((fact) => !isPassed(fact)).map(keyOf),
    ...new Set(facts.filter(isPassed).map(keyOf)),
  ];

  const only = (these: Fact[], those: Fact[]): Fact[] =>
    surplus(keysOf(these), keysOf(those)).flatMap((key) => these.find((fact) => keyOf(fact) === key) ?? []);
  return { gained: only(after, before), lost: only(before, after) };
}

export function describeDifferences({ gained, lost }: Differences): string | undefined {
  const list = (facts: Fact[]): string =>
    facts
      .slice(0, 3)
      .map((fact) => (fact.text === condition ? condition : excerpt(describeFact(fact))))
      .join(", ");

  const parts = [lost.length > 0 && `loses ${list(lost)}`, gained.length > 0 && `gains ${list(gained)}`];
  return parts.filter(Boolean).join(" and ") || undefined;
}
