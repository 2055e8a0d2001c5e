import { duplicateFunction } from "../../../../src/passes/duplication/python/duplicate-function.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(duplicateFunction, {
  ignores: {
    "two decisions with one body":
      "def _can_edit(user, doc):\n    return user.admin or doc.owner == user.id\n\n\ndef _can_delete(user, doc):\n    return user.admin or doc.owner == user.id\n\n\nx = _can_edit(1, 2), _can_delete(1, 2)\n",
    "a copy that runs before the original exists":
      "def _clean(a):\n    return a.strip().lower().split(SEP)\nx = _clean(1)\ndef tidy(a):\n    return a.strip().lower().split(SEP)\n",
    "different strings":
      "def _clean(a):\n    return a.strip().lower().split('a\\n')\n\n\ndef _tidy(a):\n    return a.strip().lower().split('b\\n')\n\n\nx = _clean(1), _tidy(2)\n",
    "different globals":
      "def _clean(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(a):\n    return a.strip().lower().split(TAB)\n\n\nx = _clean(1), _tidy(2)\n",
    "different nesting":
      "def _clean(a):\n    if a:\n        a.x()\n        a.y()\n\n\ndef _tidy(a):\n    if a:\n        a.x()\n    a.y()\n\n\nx = _clean(1), _tidy(2)\n",
    "a default that holds state":
      "def _clean(a=[]):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(a=[]):\n    return a.strip().lower().split(SEP)\n\n\nx = _clean(1), _tidy(2)\n",
    "different defaults":
      "def _clean(a=1):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(a=2):\n    return a.strip().lower().split(SEP)\n\n\nx = _clean(1), _tidy(2)\n",
    "a copy used as a value":
      "def _clean(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(a):\n    return a.strip().lower().split(SEP)\n\n\nx = {_clean: 1, _tidy: 2}\n",
    "a keyword that only the copy has":
      "def _clean(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(b):\n    return b.strip().lower().split(SEP)\n\n\nx = _clean(1), _tidy(b=2)\n",
    "a cached original":
      "import functools\n@functools.cache\ndef _clean(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _clean(1), _tidy(2)\n",
    "an original that is rebound":
      "def _clean(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _clean(1), _tidy(2)\n_clean = None\n",
  },
  reports: {
    "an original that a test patches": {
      code: "def _clean(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _clean(1), _tidy(2)\n",
      files: { "tests/test_a.py": "patch('shop.codes._clean')\n" },
    },
    "an original shadowed at the call":
      "def _clean(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(a):\n    return a.strip().lower().split(SEP)\n\n\nx = lambda _clean: _tidy(_clean)\n",
  },
  fixes: {
    "the copy whose name fits": {
      code: "def _can_edit(user, doc):\n    return user.admin or doc.owner == user.id\n\n\ndef _can_delete(user, doc):\n    return user.admin or doc.owner == user.id\n\n\ndef _can_remove(user, doc):\n    return user.admin or doc.owner == user.id\n\n\nx = _can_edit(1, 2), _can_delete(1, 2), _can_remove(1, 2)\n",
      output:
        "def _can_edit(user, doc):\n    return user.admin or doc.owner == user.id\n\n\ndef _can_delete(user, doc):\n    return user.admin or doc.owner == user.id\n\n\nx = _can_edit(1, 2), _can_delete(1, 2), _can_delete(1, 2)\n",
    },
    "a copy above its public original": {
      code: "def _clean(a):\n    return a.strip().lower().split(SEP)\n\n\ndef tidy(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _clean(1)\n",
      output: "def tidy(a):\n    return a.strip().lower().split(SEP)\n\n\nx = tidy(1)\n",
    },
    "a copy with another docstring": {
      code: 'def _clean(a):\n    return a.strip().lower().split(SEP)\n\n\ndef _tidy(a):\n    """Split."""\n    return a.strip().lower().split(SEP)\n\n\nx = _clean(1), _tidy(2)\n',
      output: "def _clean(a):\n    return a.strip().lower().split(SEP)\n\n\nx = _clean(1), _clean(2)\n",
    },
  },
});
