import { uselessPass } from "../../../../src/passes/over-engineering/python/useless-pass.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(uselessPass, {
  ignores: {
    "a body": "def f(a):\n    pass\n",
    "a body after a docstring": 'def f(a):\n    """Doc."""\n    pass\n',
    "a comment": "def f(a):\n    a()\n    pass  # more to come\n",
    "an explained else": "def f(a):\n    if a:\n        a()\n    else:\n        # Nothing to do\n        pass\n",
    "a pass before a string": 'def f(a):\n    pass\n    "text"\n    a()\n',
  },
  fixes: {
    "a pass after a class's docstring": {
      code: 'class A(Exception):\n    """Doc."""\n\n    pass\n\n\nx = 1\n',
      output: 'class A(Exception):\n    """Doc."""\n\n\nx = 1\n',
    },
    "one of two": { code: "def f(a):\n    pass\n    pass\n", output: "def f(a):\n    pass\n" },
    "an empty else": {
      code: "def f(a):\n    if a:\n        a()\n    else:\n        pass\n    return 1\n",
      output: "def f(a):\n    if a:\n        a()\n    return 1\n",
    },
  },
});
