import { unusedPrivateMember } from "../../../../src/passes/dead-code/python/unused-private-member.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unusedPrivateMember, {
  ignores: {
    "a class that lists its own members":
      "class A:\n    def f(self):\n        return vars(self.__class__)\n\n    def _old(self):\n        return 1\n",
    "a possible override": "from a import Tool\nclass A(Tool):\n    x = 1\n\n    def _run(self):\n        return 1\n",
    "a hook of an enum": "import enum\nclass A(enum.Enum):\n    x = 1\n\n    def _missing_(self):\n        return 1\n",
    "a duck-typed protocol": "class A:\n    x = 1\n\n    def _asdict(self):\n        return 1\n",
    "a class that is mixed in elsewhere": {
      code: "class A:\n    x = 1\n\n    def _old(self):\n        return 1\n",
      files: { "b.py": "class B(A, Tool): ...\n" },
    },
    "a method that a subclass calls": {
      code: "class A:\n    x = 1\n\n    def _old(self):\n        return 1\n",
      files: { "b.py": "class B(A):\n    def f(self):\n        self._old()\n" },
    },
    "a mangled name used outside": {
      code: "class A:\n    x = 1\n\n    def __old(self):\n        return 1\n",
      files: { "b.py": "a._A__old()\n" },
    },
    "a computed look-up":
      "class A:\n    x = 1\n\n    def _old(self):\n        return 1\n\n    def f(self, name):\n        return getattr(self, name)\n",
    "a look-up built in another file": {
      code: "class A:\n    x = 1\n\n    def _old(self):\n        return 1\n",
      files: { "b.py": "getattr(a, '_' + name)\n" },
    },
    "a placeholder for subclasses": "class A:\n    x = 1\n\n    def _hook(self):\n        pass\n",
    "a validator": "class A:\n    x = 1\n\n    @x.validator\n    def _check(self):\n        return 1\n",
  },
  reports: {
    "a class's only member": "class A:\n    def _old(self):\n        return 1\n",
  },
  fixes: {
    "a method that only starts like a protocol": {
      code: "class A:\n    x = 1\n\n    def _make_key(self):\n        return 1\n",
      output: "class A:\n    x = 1\n",
    },
    "a static method of a local subclass": {
      code: "class B: ...\n\n\nclass A(B):\n    @staticmethod\n    def _old():\n        return 1\n\n    x = 1\n",
      output: "class B: ...\n\n\nclass A(B):\n    x = 1\n",
    },
  },
});
