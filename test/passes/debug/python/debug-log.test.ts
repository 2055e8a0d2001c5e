import { debugLog } from "../../../../src/passes/debug/python/debug-log.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(debugLog, {
  ignores: {
    "an argument with an effect": `
      def total(items):
          print("DEBUG", items.pop())
          return len(items)
    `,
    "a print that drains an iterator": `
      def total(items):
          print("DEBUG", *items)
          return len(items)
    `,
    "a print to a stream": `
      def total(items):
          print("DEBUG", items, file=sys.stderr)
          return len(items)
    `,
    "a shadowed print": `
      def total(items, print):
          print("DEBUG", items)
          return len(items)
    `,
    "output behind a flag": `
      def total(items, verbose):
          if verbose:
              print("DEBUG", items)
              count()
          return len(items)
    `,
    "output that a doctest expects": `
      def total(items):
          """
          >>> total([])
          DEBUG []
          0
          """
          print("DEBUG", items)
          return len(items)
    `,
    "a print that a linter allows": `
      def total(items):
          print("DEBUG", items)  # noqa: T201
          return len(items)
    `,
    "captured output": `
      def total(items):
          with redirect_stdout(items):
              print("DEBUG", items)
              count()
          return len(items)
    `,
    "a script's output": {
      path: "scripts/count.py",
      code: `
      def total(items):
          print("items:", items)
          return len(items)
    `,
    },
  },
  reports: {
    "the only statement of a branch with an else": {
      for: "person",
      code: `
      def total(items):
          if not items:
              print("DEBUG empty")
          else:
              count()
          return len(items)
    `,
    },
    "a sentence in a computation": {
      for: "agent",
      code: `
      def total(items):
          print("Counting the items")
          return len(items)
    `,
    },
  },
  fixes: {
    "tags and dumps": marked(`
      def total(items):
          print("[DEBUG] items: %s" % items, flush=True)«
          print("DEBUG {}".format(items))«
          print(f"{items=}")«
          print("here!!!")«
          return len(items)
    `),
    "an if that holds nothing else": marked(`
      def total(items):
          if len(items) > 100:«
              print("DEBUG many")«
          return len(items)
    `),
  },
});
