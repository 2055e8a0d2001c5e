import { debuggerStatement } from "../../../../src/passes/debug/python/debugger-statement.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(debuggerStatement, {
  ignores: {
    "one that a star import may supply": {
      code: "from .css import *\n\nbreakpoint()\n",
      files: { "shop/css.py": "def breakpoint():\n    RULES.append(1)\n" },
    },
    "a function of the same name": `
      def total(items, breakpoint):
          breakpoint()
          return len(items)
    `,
    "one behind a flag": `
      def total(items):
          if settings.DEBUG:
              breakpoint()
          return len(items)
    `,
    "another object's method": `
      def total(items):
          items.set_trace()
          return len(items)
    `,
  },
  reports: {
    "the only statement of a handler": {
      for: "person",
      code: `
      def total(items):
          try:
              load()
          except ValueError:
              breakpoint()
          return len(items)
    `,
    },
    "a handler with only the import and the call": {
      for: "person",
      code: `
      def total(items):
          try:
              load()
          except ValueError:
              import pdb; pdb.set_trace()
          return len(items)
    `,
    },
  },
  fixes: {
    "every spelling": marked(`
      def total(items):
          breakpoint()«
          import ipdb«
          ipdb.set_trace()«
          __import__("pdb").set_trace()«
          return len(items)
    `),
    "a last else or elif that holds nothing else": marked(`
      def total(items):
          if items:
              load()
          else:«
              breakpoint()«
          if items:
              save()
          elif len(items) == 13:«
              breakpoint()«
          return len(items)
    `),
    "an if that holds nothing else": marked(`
      def total(items):
          if len(items) == 13:«
              import pdb; pdb.set_trace()«
          return len(items)
    `),
  },
});
