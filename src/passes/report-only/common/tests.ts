import type { FileRole } from "../../../languages/source/source-tree.ts";
import { anyOf } from "../../../utils/any-of.ts";

const roles: FileRole[] = ["test"];
const checkingName =
  /assert|expect|should|verify|check(?!out|box)|ensure|validate|compare|match|equal|fail|raises|throws|warns|(?<!la)test/i;
const smokeTitle = anyOf(
  {
    mustNotFail: /\b(not|never|no|without|\w+n ?t)\b.*\b(throw|rais|crash|fail|error|exception|hang|reject|warn|leak)/,
    onlyRuns:
      /\b(smoke|compiles?|types?|imports?|bench\w*|valid|accepts?|instantiat\w+|allows?|issue|regression|gh ?\d+)\b/,
  },
  "i",
);

export const maxMocks = 5;

export function soundsLikeCheck(name: string): boolean {
  return checkingName.test(name);
}

/** Whether the title says that running to the end is all that is being tested. */
export function isSmokeTest(title: string): boolean {
  return smokeTitle.test(title.replace(/[_']/g, " "));
}

export const assertionFreeTestText = {
  id: "assertion-free-test",
  severity: "warning" as const,
  roles,
  description: "A test that checks nothing, or only that a constant is true.",
  safety: [
    "A test that calls a helper of the tests' own, or hands on its context, may check there and is left alone.",
    "So is one that is skipped, or whose title says that it only must not fail.",
  ],
};
export const assertionMessage = "This test checks nothing, so it passes whatever the code returns.";

export const mockHeavyTestText = {
  id: "mock-heavy-test",
  severity: "info" as const,
  roles,
  description: `A test that replaces more than ${maxMocks} things with mocks, and so tests little but its own wiring.`,
  safety: ["Plain callbacks and spies that leave the real code running are not counted."],
};

export function mockMessage(count: number): string {
  return `This replaces ${count} things with mocks, so little real code is left to test.`;
}
