import { javascript } from "../../../languages/javascript/language.ts";
import { measureFunctions } from "../../../languages/javascript/syntax/complexity.ts";
import { complexFunctionRule, deepNestingRule } from "../common/complexity.ts";

export const complexFunction = complexFunctionRule({
  language: javascript,
  measure: measureFunctions,
  example: {
    path: "src/ship.js",
    before: `export function ship(orders) {
  for (const order of orders) {
    if (order.paid && !order.held) {
      for (const line of order.lines) {
        if (line.inStock || line.canBackorder) {
          if (line.fragile) pack(line, line.heavy ? "crate" : "box");
          else if (line.cold) pack(line, line.frozen ? "ice" : "foil");
          else pack(line, "bag");
        }
      }
    }
  }
}
`,
  },
});

export const deepNesting = deepNestingRule({
  language: javascript,
  measure: measureFunctions,
  example: {
    path: "src/ship.js",
    before: `export function ship(orders) {
  for (const order of orders) {
    if (order.paid) {
      for (const line of order.lines) {
        if (line.inStock) {
          if (line.fragile) wrap(line);
        }
      }
    }
  }
}
`,
  },
});
