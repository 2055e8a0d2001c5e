import { debugLog } from "../../../../src/passes/debug/python/debug-log.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(debugLog, {
  ignores: {
    "a print that another doctest quotes":
      'X = 1\ndef f():\n    """\n    >>> f()\n    DEBUG x 1\n    1\n    """\n    return g(1)\n\n\ndef g(x):\n    print("DEBUG x", x)\n    return x\n',
    "a print that a star import may supply": {
      code: 'from .log import *\n\n\ndef f(x):\n    print("DEBUG", x)\n    return x\n',
      files: { "shop/log.py": "def print(*parts):\n    LINES.append(parts)\n" },
    },
    "a counting property of another file": {
      code: 'def f(x):\n    print("DEBUG", x.next_id)\n    return x\n',
      files: {
        "shop/ids.py":
          "class Ids:\n    @property\n    def next_id(self):\n        self.last += 1\n        return self.last\n",
      },
    },
    "a defaultdict of another file": {
      code: 'from .seen import SEEN\n\n\ndef f(x):\n    print("DEBUG", SEEN[x])\n    return x\n',
      files: { "shop/seen.py": "SEEN = defaultdict(int)\n" },
    },
    "a computed attribute":
      'class A:\n    def __getattr__(self, name):\n        return load(name)\n\n\ndef f(x):\n    print("DEBUG", x.size)\n    return x\n',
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
    "a conversion that a handler waits for":
      'def f(x):\n    try:\n        print("DEBUG", int(x))\n        return True\n    except ValueError:\n        return False\n',
    "an elif that shields the else below it":
      'def f(x):\n    if x > 1:\n        x.a()\n    elif x < 0:\n        print("DEBUG low")\n    else:\n        x.b()\n',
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
    "a print beside a doctest that does not quote it": {
      code: 'def f():\n    """\n    >>> f()\n    1\n    """\n    return g(1)\n\n\ndef g(x):\n    print("DEBUG x", x)\n    return x\n',
      output: 'def f():\n    """\n    >>> f()\n    1\n    """\n    return g(1)\n\n\ndef g(x):\n    return x\n',
    },
    "last clauses that hold nothing else": {
      code: 'def f(x):\n    if x > 1:\n        x.a()\n    elif x < 0:\n        print("DEBUG low")\n    else:\n        print("DEBUG other")\n    return x\n',
      output: "def f(x):\n    if x > 1:\n        x.a()\n    return x\n",
    },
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
