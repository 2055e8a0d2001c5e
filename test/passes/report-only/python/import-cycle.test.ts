import { importCycle } from "../../../../src/passes/report-only/python/import-cycle.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(importCycle, {
  ignores: {
    "an import inside a function": {
      code: "def f():\n    from . import b\n",
      files: { "shop/b.py": "from . import a\n" },
    },
    "an import for type checkers": {
      code: "if TYPE_CHECKING:\n    from . import b\n",
      files: { "shop/b.py": "from . import a\n" },
    },
    "a package and its own module": {
      code: "from shop import X\n",
      files: { "shop/__init__.py": "X = 1\nfrom . import a\n" },
    },
  },
  reports: {
    "a ring of three once": {
      code: "from shop.b import B\nfrom shop.b import C\n",
      files: { "shop/b.py": "import shop.c\n", "shop/c.py": "import shop.a\n" },
      count: 1,
      message: "shop/c.py",
    },
  },
});
