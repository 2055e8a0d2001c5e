import { python } from "../../../languages/python/language.ts";
import { measureFunctions } from "../../../languages/python/syntax/complexity.ts";
import { complexFunctionRule, deepNestingRule } from "../common/complexity.ts";

export const complexFunction = complexFunctionRule({
  language: python,
  measure: measureFunctions,
  example: {
    path: "shop/ship.py",
    before: `def ship(orders):
    for order in orders:
        if order.paid and not order.held:
            for line in order.lines:
                if line.in_stock or line.can_backorder:
                    if line.fragile:
                        pack(line, "crate" if line.heavy else "box")
                    elif line.cold:
                        pack(line, "ice" if line.frozen else "foil")
`,
  },
});

export const deepNesting = deepNestingRule({
  language: python,
  measure: measureFunctions,
  example: {
    path: "shop/ship.py",
    before: `def ship(orders):
    for order in orders:
        if order.paid:
            for line in order.lines:
                if line.in_stock:
                    if line.fragile:
                        wrap(line)
`,
  },
});
