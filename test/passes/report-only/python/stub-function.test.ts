import { stubFunction } from "../../../../src/passes/report-only/python/stub-function.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(stubFunction, {
  ignores: {
    "a method for subclasses": "class A:\n    def area(self):\n        raise NotImplementedError\n",
    "an abstract method":
      'class A:\n    @abstractmethod\n    def area(self):\n        raise NotImplementedError("TODO")\n',
    "a hook": "def on_start():\n    pass\n",
  },
  reports: {
    "a constant under a TODO": "def verify(token):\n    # TODO: implement the signature check\n    return True\n",
    "a function with a bare NotImplementedError": "def refund():\n    raise NotImplementedError\n",
  },
});
