import { constantBranch } from "../../../../src/passes/dead-code/python/constant-branch.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(constantBranch, {
  ignores: {
    "an endless loop": "def f(a):\n    while True:\n        a()\n",
    "a named flag": "DEBUG = False\nif DEBUG:\n    f()\n",
    "imports for a type checker": "if False:\n    from a import B\nx = 1\n",
    "a yield that makes a generator": "def f(a):\n    if False:\n        yield\n    return\n",
    "the only binding of a name that is read": "if False:\n    x = 1\nprint(x)\n",
  },
  reports: {
    "a commented switch": "def f(a):\n    if 0:  # set to 1 to plot\n        a()\n    return 1\n",
    "a function's only statement": "def f(a):\n    if False:\n        a()\n",
    "a string that would become the docstring": "def f(a):\n    if True:\n        'text'\n        a()\n",
  },
  fixes: {
    "a false branch before else": {
      code: "def f(a):\n    if False:\n        a(1)\n    else:\n        # Second\n        a(2)\n        if a:\n            a(3)\n",
      output: "def f(a):\n    # Second\n    a(2)\n    if a:\n        a(3)\n",
    },
    "a false branch before elif": {
      code: "def f(a):\n    if 0:\n        a(1)\n    elif a:\n        a(2)\n",
      output: "def f(a):\n    if a:\n        a(2)\n",
    },
    "a false elif": {
      code: "def f(a):\n    if a:\n        a(1)\n    elif False:\n        a(2)\n    else:\n        a(3)\n",
      output: "def f(a):\n    if a:\n        a(1)\n    else:\n        a(3)\n",
    },
    "a true branch, leaving the text of its strings": {
      code: "if True:\n    x = '''a\n    b'''\n    y = 1\nelse:\n    z = 2\n",
      output: "x = '''a\n    b'''\ny = 1\n",
    },
    "a loop that never starts": {
      code: "def f(a):\n    while False:\n        a(1)\n    else:\n        a(2)\n",
      output: "def f(a):\n    a(2)\n",
    },
  },
});
