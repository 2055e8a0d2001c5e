import { unusedImport } from "../../../../src/passes/imports/python/unused-import.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unusedImport, {
  ignores: {
    "an import under a comment that says what needs it": "# Import modules needed by the plugins\nimport os\n\nX = 1\n",
    "a name that a notebook imports after an escaped line break": {
      code: "from statistics import median\n\nX = 1\n",
      files: { "a.ipynb": '{"source": "x = 1\\nfrom shop.tags import median"}' },
    },
    "a name that a notebook takes with a star": {
      code: "import json\n\nX = 1\n",
      files: { "a.ipynb": '{"source": ["from shop.tags import *\\n", "json.dumps(X)"]}' },
    },
    "a module whose helper reads its caller's globals": {
      code: "import os\nfrom b import fill\n\nx = fill('{os.sep}')\n",
      files: { "b.py": "import sys\ndef fill(t):\n    return t.format(**sys._getframe(1).f_globals)\n" },
    },
    "the tokens that a parser generator looks for":
      "import ply.yacc\nfrom shop.lexer import tokens\n\nparser = ply.yacc.yacc()\n",
    "a quoted annotation": 'from datetime import date\n\n\ndef f(a: "list[date]"): ...\n',
    "a quoted type argument outside an annotation":
      'from datetime import date\nfrom typing import Optional\n\nDay = Optional["date"]\n',
    "a TypeVar bound": 'from datetime import date\nfrom typing import TypeVar\n\nT = TypeVar("T", bound="date")\n',
    "a quoted type alias":
      'from datetime import date\nfrom typing import TypeAlias\n\nDay: TypeAlias = "date | None"\n',
    "a type comment": "from uuid import UUID\n\nx = None  # type: UUID\n",
    "a doctest": 'import math\n\n\ndef f():\n    """\n    >>> math.floor(1.5)\n    1\n    """\n',
    "a name appended to __all__": 'from os import sep\n\n__all__ = []\n__all__.append("sep")\n',
    "a computed __all__": "from os import sep\nfrom shop.names import NAMES\n\n__all__ = list(NAMES)\n",
    "a use in an f-string's format": 'from shop import WIDTH, x\n\ny = f"{x:>{WIDTH}}"\n',
    "a use that looks like a walrus in an f-string": 'from os import sep\n\n\ndef f():\n    return f"{sep:=5}"\n',
    "a use as a default of a parameter of the same name": "import os\n\n\ndef f(os=os):\n    return os\n",
    "a use in a class body that rebinds it": "import os\n\n\nclass A:\n    os = os\n",
    "a use in a method beside a class attribute":
      "import os\n\n\nclass A:\n    os = 1\n\n    def f(self):\n        return os\n",
    "a use as a comprehension's first iterable": "from sys import path\n\nx = [path for path in path]\n",
    "a use in a match pattern":
      "import enum\nfrom ast import Name\n\nmatch 1:\n    case enum.A | Name():\n        pass\n",
    "a use as a type parameter's bound": "from ast import AST\n\n\ndef f[T: AST](x: T): ...\n",
    "a deleted name": "import os\n\nx = 1\ndel os\n",
    "an import into a global": "def load():\n    global json\n    import json\n\n\ndef f():\n    return json\n",
    "an import in a class body": "class A:\n    from os import sep\n    x = 1\n",
    "a module that reads globals()": "import os\n\n\ndef f(name):\n    return globals()[name]\n",
    "a module that looks itself up":
      "import os\nimport sys\n\n\ndef f(name):\n    return getattr(sys.modules[__name__], name)\n",
    "a module that passes eval on": "import os\n\n\ndef f(rules):\n    return map(eval, rules)\n",
    "a name aliased to itself": "from os import sep as sep\n\ndef f():\n    return 1\n",
    "an availability check":
      "try:\n    import lzma\n    OK = True\nexcept ImportError:\n    OK = False\n\ndef f():\n    return 1\n",
    "a suppressed ImportError":
      "from contextlib import suppress\n\nwith suppress(ImportError):\n    import lzma\n    OK = True\n\ndef f():\n    return 1\n",
    "noqa inside parentheses": "from os import (  # noqa\n    sep,\n)\n\ndef f():\n    return 1\n",
    "a file-wide noqa": "# ruff: noqa: F401\n\nimport os\n\ndef f():\n    return 1\n",
    "imports under a heading that gives their purpose":
      "# Re-exported for old callers\nfrom os import sep\nfrom os import linesep\n\ndef f():\n    return 1\n",
    "a per-file ignore of Ruff": {
      code: "import os\n\ndef f():\n    return 1\n",
      files: { "pyproject.toml": '[tool.ruff.lint.per-file-ignores]\n"shop/*" = ["F401"]\n' },
    },
    "a per-file ignore of Flake8": {
      code: "import os\n\ndef f():\n    return 1\n",
      files: { ".flake8": "[flake8]\nper-file-ignores =\n    tags.py: E501,F401\n" },
    },
    "a compatibility module": { code: "import json\n\ndef f():\n    return 1\n", path: "shop/compat.py" },
    "a settings module": { code: "from shop.base import DEBUG\n\nHOSTS = []\n", path: "shop/settings/prod.py" },
    "a deprecated module that forwards": 'import warnings\n\nwarnings.warn("moved")\n\nfrom inspect import signature\n',
    "a name chosen by platform":
      "import sys\n\nif sys.platform == 'win32':\n    from ntpath import join, sep\nelse:\n    from posixpath import join, sep\nx = sep\n\ndef f():\n    return 1\n",
    "a stub": { code: "import os\n\nx: int\n", path: "shop/tags.pyi" },
    "a name that the stub re-exports": {
      code: "from os import sep\n\ndef f():\n    return 1\n",
      files: { "shop/tags.pyi": "from os import sep as sep\n" },
    },
    "a name patched by string": {
      code: "import time\n\ndef f():\n    return 1\n",
      files: { "tests/test_a.py": 'patch("shop.tags.time.sleep")\n' },
    },
    "a name patched through a computed module": {
      code: "import time\n\ndef f():\n    return 1\n",
      files: { "tests/test_a.py": 'patch(f"{MODULE}.time")\n' },
    },
    "a name patched on the module": {
      code: "import time\n\ndef f():\n    return 1\n",
      files: { "tests/test_a.py": 'from shop import tags\npatch.object(tags, "time")\n' },
    },
    "a name read through an alias of the module": {
      code: "import time\n\ndef f():\n    return 1\n",
      files: { "b.py": "import shop.tags as t\nt.time\n" },
    },
    "a name that travels through two star imports": {
      code: "import time\n\ndef f():\n    return 1\n",
      files: { "b.py": "from shop.tags import *\n", "c.py": "from b import *\ntime.time()\n" },
    },
    "a name read from a module imported by string": {
      code: "import time\n\ndef f():\n    return 1\n",
      files: { "b.py": 'import_module("shop.tags").time\n' },
    },
    "an entry point": {
      code: "from json.tool import run\n\ndef f():\n    return 1\n",
      files: { "pyproject.toml": '[project.scripts]\nx = "shop.tags:run"\n' },
    },
    "a name that a notebook imports": {
      code: "from os import sep\n\ndef f():\n    return 1\n",
      files: { "a.ipynb": '"from shop.tags import sep\\n"' },
    },
    "a name that an unparsed file may use": {
      code: "from os import sep\n\ndef f():\n    return 1\n",
      files: { "old.py": "from shop.tags import sep\nprint sep\n" },
    },
    "a fixture in a pytest plugin":
      "import pytest\nfrom shop.fixtures import db\n\n\n@pytest.fixture\ndef user(db): ...\n",
    "the same import again after a rebinding": "import os\nos = 1\nimport os\nprint(os)\n",
  },
  reports: {
    "an import that keeps a coding comment off the first lines": "import os\n\n# Input encoding: auto\nX = 1\n",
    "a module that acts through an operator": {
      code: "from .a import first\nx = 1\n",
      files: { "shop/__init__.py": "", "shop/a.py": "first = second = 1\nfirst >> second\n" },
    },
    "an import that a backslash joins to the line above": "x = 1; \\\nimport os\ny = 2\n",
    "a standard module with an effect": {
      code: "import readline\n\ndef f():\n    return 1\n",
      message: "may have an effect",
    },
    "an unknown package": "import pillow_avif\n\ndef f():\n    return 1\n",
    "an experimental switch of a known package":
      "from sklearn.experimental import enable_iterative_imputer\n\ndef f():\n    return 1\n",
    "a possible submodule beside a used name": {
      code: "from gevent import Greenlet, monkey\n\nx = Greenlet\n\ndef f():\n    return 1\n",
      count: 1,
    },
    "a compiled sibling": {
      code: "from . import _speedups\n\ndef f():\n    return 1\n",
      files: { "shop/__init__.py": "" },
    },
    "a project module that shadows a standard one": {
      code: "import json\n\ndef f():\n    return 1\n",
      files: { "json.py": "print(1)\n" },
    },
    "a module whose import has an effect": {
      code: "from shop.a import A\n\ndef f():\n    return 1\n",
      files: { "shop/__init__.py": "", "shop/a.py": "from . import b\nA = 1\n", "shop/b.py": "print(1)\n" },
    },
    "a module that registers by decorator": {
      code: "from .a import g\n\ndef f():\n    return 1\n",
      files: {
        "shop/__init__.py": "",
        "shop/a.py": "from .r import on\n@on\ndef g(): ...\n",
        "shop/r.py": "def on(f): ...\n",
      },
    },
    "a module that subclasses an imported class": {
      code: "from .a import A\n\ndef f():\n    return 1\n",
      files: {
        "shop/__init__.py": "",
        "shop/a.py": "from .r import R\nclass A(R): ...\n",
        "shop/r.py": "class R: ...\n",
      },
    },
    "a module in an import cycle": {
      code: "from . import a\n\ndef f():\n    return 1\n",
      files: { "shop/__init__.py": "", "shop/a.py": "from . import b\n", "shop/b.py": "from . import a\n" },
    },
    "a submodule that this file reads through its package": {
      code: "import logging\nfrom logging.handlers import SysLogHandler\n\nx = logging.handlers.MemoryHandler\n",
      message: "without importing",
    },
    "a submodule that another file borrows": {
      code: "import xml.dom.minidom\n\ndef f():\n    return 1\n",
      files: { "b.py": "import xml\nxml.dom.minidom.parse\n" },
    },
    "an import that a function may be probing": "def check():\n    import numpy\n    return True\n",
    "an import whose failure another file catches": {
      code: "import numpy\n\ndef f():\n    return 1\n",
      files: { "shop/__init__.py": "", "b.py": "try:\n    import shop.tags\nexcept ImportError:\n    pass\n" },
    },
    "the only statement of a block": "def f():\n    import os\n",
    "an import above a string that would become the docstring": 'import os\n"""text"""\n\ndef f():\n    return 1\n',
  },
  fixes: {
    "an import under a comment that only narrates it": {
      code: "# Import needed libraries\nimport os\nimport re\n\nX = re.I\n",
      output: "# Import needed libraries\nimport re\n\nX = re.I\n",
    },
    "the only import under such a comment": {
      code: "# Import needed libraries\nimport os\n\nX = 1\n",
      output: "X = 1\n",
    },
    "a standard name in a settings module": {
      code: "from pathlib import Path\n\nDEBUG = False\n",
      output: "DEBUG = False\n",
      path: "shop/settings.py",
    },
    "a name that is only shadowed": {
      code: "import os\n\n\ndef f(os):\n    return os\n",
      output: "def f(os):\n    return os\n",
    },
    "a name that is only an attribute, a keyword or a plain string": {
      code: 'import json\n\nx = y.json(json="json")\n',
      output: 'x = y.json(json="json")\n',
    },
    "a name that is only a Literal": {
      code: 'import json\nfrom typing import Literal\n\nx: Literal["json"] = 1\n',
      output: 'from typing import Literal\n\nx: Literal["json"] = 1\n',
    },
    "the first, middle and last of a list": {
      code: "from os import a, b, c, d, e\n\nx = b, d\n",
      output: "from os import b, d\n\nx = b, d\n",
    },
    "every name of a list": {
      code: "from os import (\n    a,\n    b,\n)\n\n\ndef f():\n    return 1\n",
      output: "def f():\n    return 1\n",
    },
    "names on their own lines, with their comments": {
      code: "from os import (\n    a,  # first\n    b,  # second\n    c\n)\n\nx = b\n",
      output: "from os import (\n    b,  # second\n)\n\nx = b\n",
    },
    "names on filled lines": {
      code: "from os import (a, b,\n                c, d)\n\nx = a, c\n",
      output: "from os import (a,\n                c)\n\nx = a, c\n",
    },
    "a name before a backslash": {
      code: "from os import a, \\\n    b\n\nx = b\n",
      output: "from os import b\n\nx = b\n",
    },
    "imports between semicolons": { code: "import os; import re; import sys\nx = re\n", output: "import re\nx = re\n" },
    "all but one import of a block": {
      code: "def f():\n    import os\n    import re\n",
      output: "def f():\n    import re\n",
    },
    "a type-checking block with its guard": {
      code: "from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n    from unknown import A\n    from unknown import B\n\n\ndef f():\n    return 1\n",
      output: "def f():\n    return 1\n",
    },
    "a whole group with its heading": {
      code: '"""Doc."""\n\n# Standard library\nimport os\nimport sys\n\n# Third party\nimport yaml\n\nx = yaml\n',
      output: '"""Doc."""\n\n# Third party\nimport yaml\n\nx = yaml\n',
    },
    "part of a group, under its heading": {
      code: "# Standard library\nimport os\nimport sys\n\nx = sys\n",
      output: "# Standard library\nimport sys\n\nx = sys\n",
    },
    "an import right under the shebang": {
      code: "#!/usr/bin/env python\nimport os\n\nx = 1\n",
      output: "#!/usr/bin/env python\n\nx = 1\n",
    },
    "a repeated import": {
      code: "import os\nimport re\nimport os\n\nx = os, re\n",
      output: "import os\nimport re\n\nx = os, re\n",
    },
    "a well-known package": {
      code: "import numpy as np\nfrom pydantic import BaseModel\n\n\ndef f():\n    return 1\n",
      output: "def f():\n    return 1\n",
    },
    "a project module that only declares": {
      code: "from .a import A\n\n\ndef f():\n    return 1\n",
      output: "def f():\n    return 1\n",
      files: {
        "shop/__init__.py": "",
        "shop/a.py":
          "import re\nA = re.compile('a')\nclass B(Exception): ...\nif __name__ == '__main__':\n    print(A)\n",
      },
    },
    "a name of a module that stays loaded": {
      code: "from .a import A, b\n\nx = A\n",
      output: "from .a import A\n\nx = A\n",
      files: { "shop/__init__.py": "", "shop/a.py": "A = b = print()\n" },
    },
    "plumbing in a package that has code": {
      code: "import os\nfrom .a import A\n\n\ndef f():\n    return 1\n",
      output: "from .a import A\n\n\ndef f():\n    return 1\n",
      path: "shop/__init__.py",
    },
    "an import beside eval with its own namespace": {
      code: "import os\n\nx = eval('1', {})\n",
      output: "x = eval('1', {})\n",
    },
    "a function's first line with the blank after it": {
      code: "def f():  # entry\n    import os\n\n    return 1\n",
      output: "def f():  # entry\n    return 1\n",
    },
  },
});
