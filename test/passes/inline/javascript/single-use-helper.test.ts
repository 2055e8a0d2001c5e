import { singleUseHelper } from "../../../../src/passes/inline/javascript/single-use-helper.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(singleUseHelper, {
  reports: {
    "a name that respells its one expression": {
      code: "function getName(user) {\n  return user.name;\n}\nexport const greet = (user) => `Hi ${getName(user)}`;\n",
      for: "agent",
    },
  },
  ignores: {
    "a telling name": "const initials = (a) => a[0];\nexport const f = (a) => initials(a);\n",
    "a second call": "const helper = (a) => a[0];\nexport const f = (a) => helper(helper(a));\n",
    recursion: "const helper = (a) => a && helper(a.next);\nexport const f = (a) => helper(a);\n",
  },
});
