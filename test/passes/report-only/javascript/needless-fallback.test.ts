import { needlessFallback } from "../../../../src/passes/report-only/javascript/needless-fallback.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(needlessFallback, {
  ignores: {
    "a fallback after an optional chain": "a = users?.map(f) ?? [];",
    "a fallback for NaN": "a = Number(text) || 0;",
    "a search that can fail": "a = users.find(f) || {};",
    "a spread into an array": "a = [...(list ?? [])];",
    "turning null into undefined": "a = b ?? undefined;",
    "a fallback after a falsy constant": "x = 0 || a;",
  },
  reports: {
    "`??` after a conversion": "a = Number(text) ?? 0;",
    "`??` after arithmetic": "a = b + c ?? 0;",
    "a guarded object spread": "a = { ...(b ?? {}) };",
    "a repeated fallback": "a = b || c.d || c.d;",
    "a fallback after a constant": "x = a ?? 0 ?? 1;",
    "a value that falls back to itself": "x = a || a;",
  },
});
