import { unreachableCode } from "../../../../src/passes/dead-code/python/unreachable-code.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unreachableCode, {
  ignores: {
    "a read that puts an outer variable into locals()": "def f(a):\n    def g():\n        return locals()\n        a\n",
    "a yield that makes a generator": "def f(a):\n    return\n    yield\n",
    "an assignment that makes a name local": "x = 1\ndef f(a):\n    print(x)\n    return\n    x = 2\n",
    "a binding that nonlocal needs": "def f(a):\n    def g():\n        nonlocal x\n    return g\n    x = 1\n",
    "code after a with that may swallow": "def f(a):\n    with a:\n        raise E\n    return 1\n",
    "code after a handled error":
      "def f(a):\n    try:\n        return a()\n    except E:\n        pass\n    return 1\n",
    "code after a loop with a break": "def f(a):\n    while True:\n        if a:\n            break\n    return 1\n",
    "code after an if without else":
      "def f(a):\n    if a:\n        return 1\n    elif a.b:\n        return 2\n    return 3\n",
    "a backstop": "def f(a):\n    if a:\n        return 1\n    else:\n        return 2\n    raise AssertionError\n",
  },
  reports: {
    "a draft below NotImplementedError": "def f(a):\n    raise NotImplementedError\n    return a\n",
    "a function that is switched off": "def f(a):\n    return  # disabled\n    a()\n",
  },
  fixes: {
    "code after continue": {
      code: "def f(a):\n    for x in a:\n        continue\n        a()\n    return 1\n",
      output: "def f(a):\n    for x in a:\n        continue\n    return 1\n",
    },
    "code after branches that all leave": {
      code: "def f(a):\n    if a:\n        return 1\n    else:\n        raise E\n\n    # Fall back\n    return 2\n",
      output: "def f(a):\n    if a:\n        return 1\n    else:\n        raise E\n",
    },
    "a yield of a function that has another": {
      code: "def f(a):\n    yield 1\n    return\n    yield 2\n",
      output: "def f(a):\n    yield 1\n    return\n",
    },
    "one of two dead yields": {
      code: "def f(a):\n    if a:\n        return\n        yield 1\n    return\n    yield 2\n",
      output: "def f(a):\n    if a:\n        return\n    return\n    yield 2\n",
    },
    "code after a semicolon": { code: "def f(a):\n    return a; a()\n", output: "def f(a):\n    return a\n" },
  },
});
