import { forwardingWrapper } from "../../../../src/passes/inline/python/forwarding-wrapper.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(forwardingWrapper, {
  ignores: {
    "a wrapper that hides a result": "from db import save\n\n\ndef _do_save(a):\n    save(a)\n\n\nx = _do_save(1)\n",
    "a coroutine that is handed on":
      "from db import load\n\n\nasync def _do_load(a):\n    return await load(a)\n\n\nx = run(_do_load(1))\n",
    "swapped arguments":
      "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return add(b, a)\n\n\ndef f(x):\n    return _do_add(x, 1)\n",
    "a default":
      "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b=1):\n    return add(a, b)\n\n\ndef f(x):\n    return _do_add(x, 1)\n",
    "a call by keyword":
      "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return add(a, b)\n\n\ndef f(x):\n    return _do_add(x, b=1)\n",
    "a use as a value":
      "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return add(a, b)\n\n\ndef f(x):\n    return map(_do_add, x)\n",
    "a target shadowed at the call":
      "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return add(a, b)\n\n\ndef f(x, add):\n    return _do_add(x, 1)\n",
    "a target that is rebound":
      "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return add(a, b)\n\n\ndef f(x):\n    return _do_add(x, 1)\nadd = max\n",
    "a target that is a parameter":
      "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return a(a, b)\n\n\ndef f(x):\n    return _do_add(x, 1)\n",
    "a patched wrapper": {
      code: "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return add(a, b)\n\n\ndef f(x):\n    return _do_add(x, 1)\n",
      files: { "tests/test_a.py": "patch('shop.load._do_add')\n" },
    },
    "a telling name used twice":
      "def add(a, b):\n    return a + b\n\n\ndef _join_paths(a, b):\n    return add(a, b)\n\n\ndef f(x):\n    return _join_paths(x, 1), _join_paths(x, 2)\n",
    "a seam around the clock": "import time\ndef _now():\n    return time.time()\nx = _now()\n",
    "a target that reads its caller's frame": "def _do_eval(a):\n    return eval(a)\nx = _do_eval('1')\n",
    "an async wrapper":
      "def add(a, b):\n    return a + b\n\n\nasync def _do_add(a, b):\n    return add(a, b)\n\n\ndef f(x):\n    return _do_add(x, 1)\n",
    "a call that prints its own source":
      "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return add(a, b)\n\n\ndef f(x):\n    return f'{_do_add(x, 1)=}'\n",
  },
  fixes: {
    "a wrapper whose result nobody takes": {
      code: "from db import save\n\n\ndef _do_save(a):\n    save(a)\n\n\ndef f():\n    _do_save(1)\n",
      output: "from db import save\n\n\ndef f():\n    save(1)\n",
    },
    "a wrapper that is always awaited": {
      code: "from db import load\n\n\nasync def _do_load(a):\n    return await load(a)\n\n\nasync def f():\n    return await _do_load(1)\n",
      output: "from db import load\n\n\nasync def f():\n    return await load(1)\n",
    },
    "two calls in one line": {
      code: "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return add(a, b)\n\n\ndef f(x):\n    return _do_add(_do_add(x, 1), 2)\n",
      output: "def add(a, b):\n    return a + b\n\n\ndef f(x):\n    return add(add(x, 1), 2)\n",
    },
    "star arguments": {
      code: "def add(a, b):\n    return a + b\n\n\ndef _do_add(*args, **kwargs):\n    return add(*args, **kwargs)\n\n\ndef f(x):\n    return _do_add(x, b=1)\n",
      output: "def add(a, b):\n    return a + b\n\n\ndef f(x):\n    return add(x, b=1)\n",
    },
    "a chain of wrappers": {
      code: "def add(a, b):\n    return a + b\n\n\ndef _do_add(a, b):\n    return add(a, b)\n\n\ndef f(x):\n    return _call_add(x, 1)\n\n\ndef _call_add(a, b):\n    return _do_add(a, b)\n",
      output: "def add(a, b):\n    return a + b\n\n\ndef f(x):\n    return add(x, 1)\n",
    },
  },
});
