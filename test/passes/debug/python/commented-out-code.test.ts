import { commentedOutCode } from "../../../../src/passes/debug/python/commented-out-code.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(commentedOutCode, {
  ignores: {
    "prose that parses": `
      def total(items):
          # O(n)
          start()
          # return early
          stop()
          # items (sorted)
          return len(items)
    `,
    "a type comment": `
      def total(items):
          # type: (list) -> int
          return len(items)
    `,
    "an invariant": `
      def total(items):
          # assert len(items) > 0
          return len(items)
    `,
    "a formula with symbols of its own": `
      def total(items):
          # area = pi * r ** 2
          # volume = area * h
          return len(items)
    `,
    "the formula of the next line": `
      def total(items):
          # size = items * items + 1
          return len(items)
    `,
    "a worked example": `
      def total(items):
          # For example:
          #     total(items) == 3
          return len(items)
    `,
    "half of a statement": `
      def total(items):
          # if len(items) > 1:
          return len(items)
    `,
    "a value for a setting": `
      def total(items):
          # limit = 10
          return len(items)
    `,
    "an import that a reason explains": `
      import os

      # Not imported, because it is optional.

      # import yaml
    `,
    "a list of defaults in a class": `
      class Graph:
          # node_factory = dict
          size = 0
    `,
  },
  reports: {
    "one line that may describe the next": {
      for: "agent",
      code: `
      def total(items):
          # count = sum(1 for _ in items)
          return len(items)
    `,
    },
  },
  fixes: {
    "old statements and prints": marked(`
      def total(items):
          # seen = []«
          # for item in items:«
          #     seen.append(item)«
          start()
          #print(items)«
          return len(items)
    `),
    "a call of a function that is gone": marked(`
      def total(items):
          # items = drop_empty(items)«
          return len(items)
    `),
    "an import and a function": marked(`
      # from itertools import chain«
      import os


      # def flatten(rows):«
      #     return list(chain(*rows))«
      «
      «
      def size(rows):
          return len(rows)
    `),
  },
});
