import { oneCaseStrategy } from "../../../../src/passes/over-engineering/javascript/one-case-strategy.ts";
import { inFunction, typed } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(oneCaseStrategy, {
  ignores: {
    "a table that is added to":
      "const strategies = { flat: 1 };\nexport const add = (name, rate) => { strategies[name] = rate; };\n",
    "two implementations": typed(
      "interface SortStrategy {}\nclass Quick implements SortStrategy {}\nclass Merge implements SortStrategy {}\nexport const a = 1;\n",
    ),
    "one that callers may implement": typed(
      "interface SortStrategy {}\nclass Quick implements SortStrategy {}\nexport function sort(by: SortStrategy) {}\n",
    ),
  },
  reports: {
    "a table with one entry": {
      code: "const strategies = { flat: (net) => net + 4 };\nexport const gross = (net) => strategies.flat(net);\n",
      for: "agent",
    },
    "a switch with only a default": inFunction("switch (a) {\n  default:\n    b();\n}"),
  },
});
