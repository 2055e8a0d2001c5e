import { uselessConstructor } from "../../../../src/passes/over-engineering/python/useless-constructor.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(uselessConstructor, {
  ignores: {
    "a narrower signature":
      "class A:\n    def __init__(self, a, b=1):\n        self.x = 1\n\n\nclass B(A):\n    def __init__(self, a):\n        super().__init__(a)\n",
    "another default":
      "class A:\n    def __init__(self, a=2):\n        self.x = 1\n\n\nclass B(A):\n    def __init__(self, a=1):\n        super().__init__(a)\n",
    "a default of its own":
      "class A:\n    def __init__(self, a=[]):\n        self.x = 1\n\n\nclass B(A):\n    def __init__(self, a=[]):\n        super().__init__(a)\n",
    "a dataclass":
      "class A:\n    def __init__(self, a):\n        self.x = 1\n\n\n@dataclass\nclass B(A):\n    def __init__(self, a):\n        super().__init__(a)\n",
    "a class that is mixed in": {
      code: "class A:\n    def __init__(self, a):\n        self.x = 1\n\n\nclass B(A):\n    def __init__(self, a):\n        super().__init__(a)\n",
      files: { "b.py": "class C(B, D): ...\n" },
    },
    "a base that takes no keywords":
      "class E(Exception):\n    def __init__(self, message):\n        super().__init__(message)\n",
  },
  fixes: {
    "a class's only member": {
      code: "class A:\n    def __init__(self, a):\n        self.x = 1\n\n\nclass B(A):\n    def __init__(self, *args, **kwargs):\n        super().__init__(*args, **kwargs)\n",
      output: "class A:\n    def __init__(self, a):\n        self.x = 1\n\n\nclass B(A):\n    pass\n",
    },
  },
});
