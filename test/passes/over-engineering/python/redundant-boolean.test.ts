import { redundantBoolean } from "../../../../src/passes/over-engineering/python/redundant-boolean.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(redundantBoolean, {
  ignores: {
    "an any that a star import may supply": "from numpy import *\nx = True if any(a) else False\n",
    "a conversion where bool is shadowed": "def f(a, bool):\n    return True if a else False\n",
    "an and of unknown values": "def f(a):\n    return True if a and a is not None else False\n",
    "a shadowed isinstance": "def f(a, isinstance):\n    return True if isinstance(a) else False\n",
    "the last of several guards":
      "def f(a):\n    if a.b:\n        return False\n    if a is None:\n        return False\n    return True\n",
    "different targets": "def f(a):\n    if a is None:\n        x = True\n    else:\n        y = False\n",
    "a comment": "def f(a):\n    if a is None:\n        return True  # unset\n    return False\n",
  },
  reports: {
    "a comparison that may give an array": { code: "def f(a):\n    return True if a > 0 else False\n", for: "agent" },
    "an ordering, which NaN does not invert": "def f(a):\n    return False if a < 1.5 else True\n",
  },
  fixes: {
    "a conversion": { code: "def f(a):\n    return True if a else False\n", output: "def f(a):\n    return bool(a)\n" },
    "a negated conversion": {
      code: "def f(a):\n    if not a.items:\n        return False\n    return True\n",
      output: "def f(a):\n    return bool(a.items)\n",
    },
    "a negated equality of numbers": {
      code: "def f(a):\n    if len(a) == 0:\n        return False\n    return True\n",
      output: "def f(a):\n    return len(a) != 0\n",
    },
    "a choice wrapped over lines": {
      code: "x = (\n    True\n    if (a is None)\n    else False\n)\n",
      output: "x = a is None\n",
    },
    "a fall-through": {
      code: "def f(a):\n    if len(a) > 2 and 1 in a:\n        return True\n    return False\n",
      output: "def f(a):\n    return len(a) > 2 and 1 in a\n",
    },
    "a comparison of annotated integers": {
      code: "def f(a: int):\n    return True if a >= 18 else False\n",
      output: "def f(a: int):\n    return a >= 18\n",
    },
    "an inverted test": {
      code: "def f(a):\n    if a not in b:\n        x = False\n    else:\n        x = True\n",
      output: "def f(a):\n    x = a in b\n",
    },
    "an inverted value": {
      code: "def f(a):\n    return False if a.b else True\n",
      output: "def f(a):\n    return not a.b\n",
    },
    "needless parentheses": {
      code: "def f(a):\n    if (a is None):\n        return True\n    return False\n",
      output: "def f(a):\n    return a is None\n",
    },
  },
});
