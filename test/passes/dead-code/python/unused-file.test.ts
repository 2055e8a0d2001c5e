import { unusedFile } from "../../../../src/passes/dead-code/python/unused-file.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unusedFile, {
  ignores: {
    "a public module": { code: "def f():\n    return 1\n", path: "shop/legacy.py", files: { "shop/__init__.py": "" } },
    "an imported module": {
      code: "def f():\n    return 1\n",
      files: { "shop/__init__.py": "from . import _legacy\n" },
    },
    "a module named in a manifest": {
      code: "def f():\n    return 1\n",
      files: { "shop/__init__.py": "", "setup.cfg": "plugin = shop._legacy\n" },
    },
    "a script": {
      code: "def f():\n    return 1\nif __name__ == '__main__':\n    f()\n",
      files: { "shop/__init__.py": "" },
    },
  },
  reports: {
    "a module that may be discovered": {
      code: "def f():\n    return 1\n",
      files: { "shop/__init__.py": "import pkgutil\npkgutil.iter_modules(__path__)\n" },
    },
    "a module that acts": { code: "print(1)\n", files: { "shop/__init__.py": "" } },
    "a module outside any package": "def f():\n    return 1\n",
  },
});
