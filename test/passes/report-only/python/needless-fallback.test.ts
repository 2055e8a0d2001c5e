import { needlessFallback } from "../../../../src/passes/report-only/python/needless-fallback.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(needlessFallback, {
  ignores: {
    "a fallback that differs": "a = len(b) or 1\n",
    "a lookup": 'a = b.get("c") or []\n',
    "a conversion of None": "a = str(b) if b is not None else None\n",
  },
  reports: {
    "None for None": "a = b if b is not None else None\n",
    "zero for zero": "a = len(b) or 0\n",
  },
});
