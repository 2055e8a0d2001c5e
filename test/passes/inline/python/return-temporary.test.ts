import { returnTemporary } from "../../../../src/passes/inline/python/return-temporary.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(returnTemporary, {
  ignores: {
    "a variable that finally reads":
      "def f(a):\n    try:\n        result = a()\n        return result\n    finally:\n        print(result)\n",
    "a variable that its value captures": "def f(a):\n    result = lambda: result\n    return result\n",
    "a global": "def f(a):\n    global result\n    result = a()\n    return result\n",
    "a nonlocal":
      "def f(a):\n    result = 0\n    def g():\n        nonlocal result\n        result = 1\n        return result\n    return g\n",
    "a chained assignment": "def f(a):\n    result = a.cache = a()\n    return result\n",
    "a telling name": "def f(a):\n    seconds_left = a - 1\n    return seconds_left\n",
    "an annotation that informs a type checker": "def f(a) -> int:\n    result: int = a()\n    return result\n",
    "a comment": "def f(a):\n    result = a()  # type: int\n    return result\n",
    "a yield": "def f(a):\n    result = yield a\n    return result\n",
    "the last step of a pipeline": "def f(a):\n    result = a()\n    result = a(result)\n    return result\n",
    "a value that would outgrow the line":
      "def f(a):\n    x = a(bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb)\n    return x\n",
  },
  fixes: {
    "a value continued with a backslash": {
      code: "def f(a):\n    result = a + \\\n        1\n    return result\n",
      output: "def f(a):\n    return a + \\\n        1\n",
    },
    "a bare tuple": { code: "def f(a):\n    pair = a, 1\n    return pair\n", output: "def f(a):\n    return a, 1\n" },
    "each branch": {
      code: "def f(a):\n    if a:\n        out = 1\n        return out\n    out = 2\n\n    return out\n",
      output: "def f(a):\n    if a:\n        return 1\n    return 2\n",
    },
    "a value that now fits on one line": {
      code: "def f(a):\n    result = a(\n        bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb\n    )\n    return result\n",
      output: "def f(a):\n    return a(bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb)\n",
    },
    "a value with a trailing comma, as it is": {
      code: "def f(a):\n    result = a(\n        1,\n    )\n    return result\n",
      output: "def f(a):\n    return a(\n        1,\n    )\n",
    },
    "a value aligned with its bracket": {
      code: "def f(a):\n    result = a(1,\n               2)\n    return result\n",
      output: "def f(a):\n    return a(1,\n             2)\n",
    },
    "within the project's line length": {
      code: "def f(a):\n    x = a(bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb)\n    return x\n",
      output:
        "def f(a):\n    return a(bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb)\n",
      files: { "pyproject.toml": "[tool.black]\nline-length = 100\n" },
    },
  },
});
