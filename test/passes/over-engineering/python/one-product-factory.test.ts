import { oneProductFactory } from "../../../../src/passes/over-engineering/python/one-product-factory.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(oneProductFactory, {
  ignores: {
    "a choice": "class AFactory:\n    def make(self, a):\n        return B() if a else C()\n",
    "a framework's factory": "class AFactory(Factory):\n    def make(self):\n        return B()\n",
  },
  reports: {
    "a public factory": {
      code: "class AFactory:\n    @staticmethod\n    def make():\n        return B()\n",
      for: "person",
    },
  },
});
