import { longOptionalChain } from "../../../../src/passes/report-only/javascript/long-optional-chain.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(longOptionalChain, {
  ignores: {
    "three optional steps": "a?.b?.c?.d.e;",
    "steps by index": "reply?.choices?.[0]?.parts?.[0]?.text;",
  },
  reports: {
    "a chain with a call once": { code: "a?.b?.c?.()?.d?.e;", count: 1, message: "5 steps" },
  },
});
