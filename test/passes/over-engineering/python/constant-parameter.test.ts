import { constantParameter } from "../../../../src/passes/over-engineering/python/constant-parameter.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(constantParameter, {
  ignores: {
    "a flag that varies": "def _g(a, loud=False):\n    return a, loud\n_g(1), _g(1, True)\n",
    "a splat": "def _g(a, loud=False):\n    return a, loud\n_g(1), _g(**k)\n",
    "a flag that recursion changes": "def _g(a, top=True):\n    return _g(a, top=False)\n_g(1)\n",
  },
  reports: {
    "a kind that is only ever one": 'def _g(kind):\n    return 1 if kind == "a" else 2\n_g("a")\n',
    "a flag that is always set": {
      code: "def _g(a, loud=False):\n    return a, loud\n_g(1, True), _g(2, loud=True)\n",
      message: "`True`",
    },
  },
});
