import { oneProductFactory } from "../../../../src/passes/over-engineering/javascript/one-product-factory.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(oneProductFactory, {
  ignores: {
    "an exported factory": "export const createPool = (size) => new Pool(size);\ncreatePool(1);\n",
    "one that supplies an argument":
      "const createPool = (size) => new Pool(size, 2);\nexport const a = createPool(1);\n",
  },
  reports: {
    "a function": "const createPool = (size) => new Pool(size);\nexport const a = createPool(1);\n",
  },
});
