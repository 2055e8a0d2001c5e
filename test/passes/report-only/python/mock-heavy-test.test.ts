import { mockHeavyTest } from "../../../../src/passes/report-only/python/mock-heavy-test.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(mockHeavyTest, {
  ignores: {
    "five patches": `${'@patch("a")\n'.repeat(5)}def test_a(): ...\n`,
  },
  reports: {
    "six decorators": `${'@mock.patch("a")\n'.repeat(6)}def test_a(): ...\n`,
  },
});
