import { oneCaseStrategy } from "../../../../src/passes/over-engineering/javascript/one-case-strategy.ts";
import { inFunction, typed } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(oneCaseStrategy, {
  ignores: {
    "two implementations": typed(
      "interface SortStrategy {}\nclass Quick implements SortStrategy {}\nclass Merge implements SortStrategy {}\nexport const a = 1;\n",
    ),
    "one that callers may implement": typed(
      "interface SortStrategy {}\nclass Quick implements SortStrategy {}\nexport function sort(by: SortStrategy) {}\n",
    ),
  },
  reports: {
    "a switch with only a default": inFunction("switch (a) {\n  default:\n    b();\n}"),
  },
});
