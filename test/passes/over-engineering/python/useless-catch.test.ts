import { uselessCatch } from "../../../../src/passes/over-engineering/python/useless-catch.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(uselessCatch, {
  ignores: {
    "a name that is read outside the handler": "def f(a):\n    try:\n        a(e)\n    except A as e:\n        raise\n",
    "a shield from a broader handler":
      "def f(a):\n    try:\n        a()\n    except A:\n        raise\n    except Exception:\n        pass\n",
    "a dropped cause": "def f(a):\n    try:\n        a()\n    except A as e:\n        raise e from None\n",
    "another error": "def f(a):\n    try:\n        a()\n    except A as e:\n        raise a\n",
    "an exception group": "def f(a):\n    try:\n        a()\n    except* A:\n        raise\n",
    "a lone handler before else":
      "def f(a):\n    try:\n        a()\n    except A:\n        raise\n    else:\n        a(1)\n",
    "a name that is also a parameter": "def f(a):\n    try:\n        a()\n    except A as a:\n        raise a\n",
    "a computed class": "def f(a):\n    try:\n        a()\n    except a.errors():\n        raise\n",
    "a comment": "def f(a):\n    try:\n        a()\n    except A:\n        # Breakpoint spot\n        raise\n",
  },
  fixes: {
    "a condition that now fits its line": {
      code: "def f():\n    try:\n        if (\n            aaaaaaaaaaaaaaaaaaaaaaaaa\n            and bbbbbbbbbbbbbbbbbbbbbbbbb\n            and cccccccccccccccccccc\n        ):\n            go()\n    except OSError:\n        raise\n",
      output:
        "def f():\n    if aaaaaaaaaaaaaaaaaaaaaaaaa and bbbbbbbbbbbbbbbbbbbbbbbbb and cccccccccccccccccccc:\n        go()\n",
    },
    "several handlers": {
      code: "def f(a):\n    try:\n        a()\n    except A as e:\n        raise e\n    except:\n        raise\n",
      output: "def f(a):\n    a()\n",
    },
    "the handler before finally": {
      code: "def f(a):\n    try:\n        a()\n    except A:\n        raise\n    finally:\n        a(1)\n",
      output: "def f(a):\n    try:\n        a()\n    finally:\n        a(1)\n",
    },
    "a one-line suite": {
      code: "def f(a):\n    try: a(); a(1)\n    except A: raise\n",
      output: "def f(a):\n    a(); a(1)\n",
    },
    tabs: {
      code: "def f(a):\n\ttry:\n\t\ta()\n\t\ta(1)\n\texcept A:\n\t\traise\n",
      output: "def f(a):\n\ta()\n\ta(1)\n",
    },
    "a call that fits once moved left": {
      code: "def f(a):\n    try:\n        a(\n            bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb\n        )\n    except A:\n        raise\n",
      output: "def f(a):\n    a(bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb)\n",
    },
  },
});
