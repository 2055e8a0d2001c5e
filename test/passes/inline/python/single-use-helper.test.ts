import { singleUseHelper } from "../../../../src/passes/inline/python/single-use-helper.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(singleUseHelper, {
  ignores: {
    "a telling name": "def _is_adult(u):\n    return u.age > 17\nx = _is_adult(1)\n",
    "two calls": "def _get_name(u):\n    return u.name\nx = _get_name(1), _get_name(2)\n",
  },
});
