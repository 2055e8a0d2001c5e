import { uselessConstructor } from "../../../../src/passes/over-engineering/javascript/useless-constructor.ts";
import { typed } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(uselessConstructor, {
  ignores: {
    "one that drops arguments": "export class A extends Error {\n  constructor() {\n    super();\n  }\n}\n",
    "one that limits arguments": "export class A extends Error {\n  constructor(text) {\n    super(text);\n  }\n}\n",
    "a private one": typed("export class Job {\n  private constructor() {}\n\n  run() {}\n}\n"),
    "a parameter property": typed("export class Job {\n  constructor(readonly size: number) {}\n\n  run() {}\n}\n"),
    "a decorated class": typed("@Injectable()\nexport class Job {\n  constructor() {}\n\n  run() {}\n}\n"),
    "one that widens a protected one": typed(
      "class A {\n  protected constructor() {}\n}\nexport class B extends A {\n  constructor() {\n    super();\n  }\n}\n",
    ),
  },
  fixes: {
    "one that kept a field from a computed name": {
      code: "export class A {\n  a = 1\n  constructor() {}\n  [key]() {}\n}\n",
      output: "export class A {\n  a = 1;\n  [key]() {}\n}\n",
    },
    "one that forwards everything": {
      code: "export class A extends Error {\n  constructor(...all) {\n    super(...all);\n  }\n}\n",
      output: "export class A extends Error {}\n",
    },
    "one that repeats its base": {
      code: "class A {\n  constructor(x) {\n    this.x = x;\n  }\n}\nexport class B extends A {\n  constructor(x) {\n    super(x);\n  }\n}\n",
      output: "class A {\n  constructor(x) {\n    this.x = x;\n  }\n}\nexport class B extends A {}\n",
    },
  },
});
