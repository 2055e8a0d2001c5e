import { mockHeavyTest } from "../../../../src/passes/report-only/javascript/mock-heavy-test.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(mockHeavyTest, {
  ignores: {
    "five mocks": 'vi.mock("a");vi.mock("b");vi.mock("c");vi.mock("d");vi.mock("e");',
    "callbacks and plain spies":
      'vi.fn(); vi.spyOn(a, "a");vi.fn(); vi.spyOn(a, "b");vi.fn(); vi.spyOn(a, "c");vi.fn(); vi.spyOn(a, "d");vi.fn(); vi.spyOn(a, "e");vi.fn(); vi.spyOn(a, "f");',
  },
  reports: {
    "many overridden methods in one test": {
      code: 'it("a", () => { jest.spyOn(a, "a").mockReturnValue(1); jest.spyOn(a, "b").mockReturnValue(1); jest.spyOn(a, "c").mockReturnValue(1); jest.spyOn(a, "d").mockReturnValue(1); jest.spyOn(a, "e").mockReturnValue(1); jest.spyOn(a, "f").mockReturnValue(1); });',
      message: "6 things",
    },
  },
});
