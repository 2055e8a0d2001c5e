import { forwardingWrapper } from "../../../../src/passes/inline/javascript/forwarding-wrapper.ts";
import { typed } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(forwardingWrapper, {
  ignores: {
    "a callback":
      'import { tax } from "./tax.js";\nconst taxHelper = (net) => tax(net);\nexport const all = list.map(taxHelper);\n',
    "a telling name":
      'import { tax } from "./tax.js";\nconst importDuty = (net) => tax(net);\nexport const a = importDuty(1);\n',
    "swapped arguments":
      'import { tax } from "./tax.js";\nconst taxHelper = (a, b) => tax(b, a);\nexport const a = taxHelper(1, 2);\n',
    "a default value":
      'import { tax } from "./tax.js";\nconst taxHelper = (a = 1) => tax(a);\nexport const a = taxHelper();\n',
    "an exported wrapper":
      'import { tax } from "./tax.js";\nconst taxHelper = (net) => tax(net);\nexport { taxHelper };\ntaxHelper(1);\n',
  },
  reports: {
    "a call with an extra argument":
      'import { tax } from "./tax.js";\nconst taxHelper = (net) => tax(net);\nexport const a = taxHelper(1, 2);\n',
    "a target that is shadowed at the call":
      'import { tax } from "./tax.js";\nconst taxHelper = (net) => tax(net);\nexport const f = (tax) => taxHelper(tax);\n',
    "an async wrapper":
      'import { tax } from "./tax.js";\nconst taxHelper = async (a) => tax(a);\nexport const a = taxHelper(1);\n',
    "a dropped result":
      'import { tax } from "./tax.js";\nfunction taxHelper(a) {\n  tax(a);\n}\nexport const a = taxHelper(1);\n',
    "a global that may be special":
      "const doRequire = (code) => require(code);\nexport const f = (a) => doRequire(a);\n",
    "a wrapper that gives a type": typed(
      'import { tax } from "./tax.js";\nconst taxHelper = (a: number): Money => tax(a);\nexport const a = taxHelper(1);\n',
    ),
  },
  fixes: {
    "a chain of wrappers": {
      code: 'import { tax } from "./tax.js";\nconst taxHelper = (net) => tax(net);\nconst doTax = (net) => taxHelper(net);\nexport const a = doTax(1);\n',
      output: 'import { tax } from "./tax.js";\nexport const a = tax(1);\n',
    },
    "a rest parameter": {
      code: 'import { tax } from "./tax.js";\nfunction doTax(...all) {\n  return tax(...all);\n}\nexport const a = doTax(1, 2);\n',
      output: 'import { tax } from "./tax.js";\nexport const a = tax(1, 2);\n',
    },
  },
});
