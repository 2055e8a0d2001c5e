import { assertionFreeTest } from "../../../../src/passes/report-only/javascript/assertion-free-test.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(assertionFreeTest, {
  ignores: {
    "an expectation": 'it("adds", () => { expect(add(1, 2)).toBe(3); });',
    "a helper of the file": 'function roundTrip(a) {}\nit("adds", () => { roundTrip(1); });',
    "an imported assertion": 'import { ok } from "node:assert";\nit("adds", () => { ok(add(1)); });',
    "a test that takes a context": 'test("adds", (t) => { t.is(1, add(1)); });',
    "a smoke test": 'it("does not throw on nothing", () => { add(); });',
    "a skipped suite": 'describe.skip("a", () => { it("adds", () => {}); });',
    "source code": { path: "src/a.js", code: 'it("adds", () => {});' },
  },
  reports: {
    "a test that only runs the code": 'import { add } from "../src/add.js";\nit("adds", () => { add(1, 2); });',
    "an empty test": 'it("adds", () => {});',
    "a constant compared with itself": 'it.only("adds", () => { expect(1).toBe(1); });',
    "a call of the code under test": 'import { checkout } from "../src/utils.js";\nit("pays", () => { checkout(); });',
  },
});
