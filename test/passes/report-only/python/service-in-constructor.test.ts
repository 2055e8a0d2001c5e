import { serviceInConstructor } from "../../../../src/passes/report-only/python/service-in-constructor.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(serviceInConstructor, {
  ignores: {
    "a default": "class A:\n    def __init__(self, api=None):\n        self.api = api or ApiClient()\n",
    "a class that wires others": "class ShopApp:\n    def __init__(self):\n        self.api = ApiClient()\n",
  },
});
