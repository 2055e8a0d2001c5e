import type { TestTotals } from "../check-suite.ts";

export interface TestResult {
  name: string;
  status: keyof TestTotals;
}

/** Reads one tool's output line by line. */
export interface LineReader<Item> {
  read(line: string): void;
  /** Undefined when the output was not this tool's. */
  finish(): Item[] | undefined;
}

export function totalsOf(results: TestResult[]): TestTotals {
  const totals = { passed: 0, failed: 0, skipped: 0 };
  for (const { status } of results) totals[status]++;
  return totals;
}

/** Stands for tests that a runner counts in its summary without naming them. */
export function counted(name: string, status: TestResult["status"], count: number): TestResult[] {
  return Array.from({ length: Math.max(0, count) }, () => ({ name, status }));
}

export function joinName(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(" > ");
}

/** All the items, or undefined if no list was there at all. */
export function merge<Item>(lists: (Item[] | undefined)[]): Item[] | undefined {
  return lists.some(Boolean) ? lists.flatMap((list) => list ?? []) : undefined;
}
