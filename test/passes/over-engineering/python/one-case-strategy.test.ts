import { oneCaseStrategy } from "../../../../src/passes/over-engineering/python/one-case-strategy.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(oneCaseStrategy, {
  ignores: {
    "two cases": "class _A(ABC):\n    @abstractmethod\n    def f(self): ...\nclass B(_A): ...\nclass C(_A): ...\n",
    "a test double": {
      code: "class _A(ABC):\n    @abstractmethod\n    def f(self): ...\nclass B(_A): ...\n",
      files: { "tests/test_a.py": "from shop.pricing import _A\n" },
    },
  },
  reports: {
    "a private base": {
      code: "class _A(ABC):\n    @abstractmethod\n    def f(self): ...\nclass B(_A): ...\n",
      for: "agent",
    },
  },
});
