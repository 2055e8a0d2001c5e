import { longOptionalChain } from "../../../../src/passes/report-only/python/long-optional-chain.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(longOptionalChain, {
  ignores: {
    "three steps": 'a.get("b", {}).get("c", {}).get("d")\n',
  },
  reports: {
    "a longer chain once": {
      code: 'a.get("b", {}).get("b", {}).get("b", {}).get("b", {}).get("b", {})\n',
      count: 1,
      message: "5 steps",
    },
  },
});
