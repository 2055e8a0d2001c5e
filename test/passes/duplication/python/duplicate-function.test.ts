import { duplicateFunction } from "../../../../src/passes/duplication/python/duplicate-function.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(duplicateFunction, {
  ignores: {
    "a copy that runs before the original exists":
      "def _one(a):\n    return a.strip().lower().split(SEP)\nx = _one(1)\ndef two(a):\n    return a.strip().lower().split(SEP)\n",
    "different strings":
      "def _one(a):\n    return a.strip().lower().split('a\\n')\n\n\ndef _two(a):\n    return a.strip().lower().split('b\\n')\n\n\nx = _one(1), _two(2)\n",
    "different globals":
      "def _one(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(a):\n    return a.strip().lower().split(TAB)\n\n\nx = _one(1), _two(2)\n",
    "different nesting":
      "def _one(a):\n    if a:\n        a.x()\n        a.y()\n\n\ndef _two(a):\n    if a:\n        a.x()\n    a.y()\n\n\nx = _one(1), _two(2)\n",
    "a default that holds state":
      "def _one(a=[]):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(a=[]):\n    return a.strip().lower().split(SEP)\n\n\nx = _one(1), _two(2)\n",
    "different defaults":
      "def _one(a=1):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(a=2):\n    return a.strip().lower().split(SEP)\n\n\nx = _one(1), _two(2)\n",
    "a copy used as a value":
      "def _one(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(a):\n    return a.strip().lower().split(SEP)\n\n\nx = {_one: 1, _two: 2}\n",
    "a keyword that only the copy has":
      "def _one(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(b):\n    return b.strip().lower().split(SEP)\n\n\nx = _one(1), _two(b=2)\n",
    "a cached original":
      "import functools\n@functools.cache\ndef _one(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _one(1), _two(2)\n",
    "an original that is rebound":
      "def _one(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _one(1), _two(2)\n_one = None\n",
  },
  reports: {
    "an original that a test patches": {
      code: "def _one(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _one(1), _two(2)\n",
      files: { "tests/test_a.py": "patch('shop.codes._one')\n" },
    },
    "an original shadowed at the call":
      "def _one(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(a):\n    return a.strip().lower().split(SEP)\n\n\nx = lambda _one: _two(_one)\n",
  },
  fixes: {
    "a copy above its public original": {
      code: "def _one(a):\n    return a.strip().lower().split(SEP)\n\n\ndef two(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _one(1)\n",
      output: "def two(a):\n    return a.strip().lower().split(SEP)\n\n\nx = two(1)\n",
    },
    "a copy with another docstring": {
      code: 'def _one(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _two(a):\n    """Split."""\n    return a.strip().lower().split(SEP)\n\n\nx = _one(1), _two(2)\n',
      output: "def _one(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _one(1), _one(2)\n",
    },
  },
});
