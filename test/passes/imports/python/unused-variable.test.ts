import { unusedVariable } from "../../../../src/passes/imports/python/unused-variable.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unusedVariable, {
  ignores: {
    "a result that is called ignored": "def f(load):\n    ignored = load()\n    return 2\n",
    "a closure's variable": "def f(a):\n    x = 1\n    return lambda: x\n",
    "a variable that nonlocal needs":
      "def f(a):\n    x = 1\n    def g():\n        nonlocal x\n        x = 2\n    return g\n",
    "a global": "def f(a):\n    global x\n    x = 1\n    return a\n",
    "a counter": "def f(a):\n    x = 0\n    x += 1\n",
    "a deleted variable": "def f(a):\n    x = 1\n    del x\n",
    unpacking: "def f(a):\n    x, y = a\n    return 1\n",
    "a with target": "def f(a):\n    with a as x:\n        pass\n",
    "an underscore": "def f(a):\n    __tracebackhide__ = True\n    _ = 1\n    return a\n",
    "vars()": "def f(a):\n    x = 1\n    return vars()\n",
    "eval in a comprehension": "def f(a):\n    x = 1\n    return [eval(each) for each in a]\n",
    "a data frame query": "def f(a):\n    limit = 1\n    return a.query('n > @limit')\n",
    "a table read by an SQL engine": "def f(a):\n    rows = []\n    return a.sql('SELECT * FROM rows')\n",
    "a frame": "import sys\ndef f(a):\n    x = 1\n    return sys._getframe()\n",
    "a callee that reads its caller's frame": {
      code: "def f(a):\n    x = 1\n    return fill(a)\n",
      files: { "b.py": "import sys\ndef fill(t):\n    return t.format(**sys._getframe(1).f_locals)\n" },
    },
    noqa: "def f(a):\n    x = 1  # noqa: F841\n    return a\n",
    "a look-up that is there to fail":
      "def f(a):\n    try:\n        x = a['k']\n    except KeyError:\n        return 0\n",
    "class and module variables": "x = 1\nclass A:\n    y = 2\n",
  },
  reports: {
    "a call": "def f(a):\n    x = a()\n    return 1\n",
    "a property": "def f(a):\n    x = a.b\n    return 1\n",
    "a subscript": "def f(a):\n    x = a[0]\n    return 1\n",
    "a division that can fail": "def f(a: int):\n    x = 1 / a\n    return 1\n",
    "an overloaded operator": "def f(a):\n    x = a + 1\n    return 1\n",
    "a splat that drains an iterator": "def f(a):\n    x = [*a]\n    return 1\n",
    "a walrus": "def f(a):\n    x = (y := 1)\n    return y\n",
    "a shadowed builtin": "def f(list):\n    x = list()\n    return 1\n",
    "a release of what a call returned": "def f(a):\n    x = a()\n    x = None\n    return 1\n",
    "an alias that keeps an object alive": "def f(a):\n    held = a\n    a = a.parent\n    return a\n",
    "a test for a name":
      "def f(a):\n    try:\n        x = long\n        return 1\n    except NameError:\n        return 0\n",
    "the only statement of a branch": "def f(a):\n    if a:\n        x = 1\n",
    "a line with a TODO": "def f(a):\n    x = 1  # TODO: use\n    return a\n",
  },
  fixes: {
    "a variable below a signature comment": {
      code: "def f(a):\n    # type: (int) -> int\n    spare = 1\n    return a\n",
      output: "def f(a):\n    # type: (int) -> int\n    return a\n",
    },
    "a constant that is called unused": {
      code: "def f():\n    unused = 1\n    return 2\n",
      output: "def f():\n    return 2\n",
    },
    "a chain of unused values": {
      code: "def f(a):\n    x = 2\n    y = x * 3\n    return a\n",
      output: "def f(a):\n    return a\n",
    },
    "the length of an annotated list": {
      code: "def f(a: list[int]):\n    n = len(a)\n    return a\n",
      output: "def f(a: list[int]):\n    return a\n",
    },
    "a start time": {
      code: "import time\ndef f(a):\n    start = time.time()\n    return a\n",
      output: "import time\ndef f(a):\n    return a\n",
    },
    "the name of a caught error": {
      code: "def f(a):\n    try:\n        a()\n    except (A, B) as e:\n        pass\n",
      output: "def f(a):\n    try:\n        a()\n    except (A, B):\n        pass\n",
    },
    "the comment that describes it": {
      code: "def f(a):\n    # Default width\n    width = 80\n    return a\n",
      output: "def f(a):\n    return a\n",
    },
    "it from under a comment about the next line": {
      code: "def f(a):\n    # Sort the rows\n    width = 80\n    rows = sorted(a)\n    return rows\n",
      output: "def f(a):\n    # Sort the rows\n    rows = sorted(a)\n    return rows\n",
    },
    "part of a one-line suite": { code: "def f(a):\n    if a: x = 1; a()\n", output: "def f(a):\n    if a: a()\n" },
    "a branch's last line with the blank before it": {
      code: "def f(a):\n    if a:\n        a()\n\n        x = 1\n    else:\n        a(1)\n",
      output: "def f(a):\n    if a:\n        a()\n    else:\n        a(1)\n",
    },
  },
});
