import { unusedDeclaration } from "../../../../src/passes/dead-code/python/unused-declaration.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unusedDeclaration, {
  ignores: {
    "a name after an escaped line break": 'class _Row:\n    pass\n\n\nDATA = b"cshop.text\\n_Row\\n."\n',
    "an annotation that does something": "_limit: register(1) = 2\n",
    "a constant that the module finds by its annotation": "_limit: int = 2\nNAMES = list(__annotations__)\n",
    "a function whose docstring names its caller": 'def _wake():\n    """Called by the C extension."""\n    return 1\n',
    "a function that shows imports to a bundler": "def _hints():\n    import a.b\n    import a.c\n",
    "a public function": "def f():\n    return 1\n",
    "a module hook": "def __getattr__(name):\n    return name\n",
    "a name in __all__": '__all__ = ["_old"]\ndef _old(a):\n    return a\n',
    "a name that a test imports": {
      code: "def _old(a):\n    return a\n",
      files: { "tests/test_a.py": "from shop.text import _old\n" },
    },
    "a name in a configuration file": {
      code: "def _old(a):\n    return a\n",
      files: { "jobs.yml": "call: shop.text._old\n" },
    },
    "a module that another file inspects": {
      code: "def _old(a):\n    return a\n",
      files: { "b.py": "import inspect\nfrom shop import text\ninspect.getmembers(text)\n" },
    },
    "a name built in another file": {
      code: "def _on_save(a):\n    return a\n",
      files: { "b.py": "getattr(load(), '_on_%s' % event)\n" },
    },
    "a name built for a module that is loaded by name": {
      code: "def _old(a):\n    return a\n",
      files: { "b.py": "getattr(import_module(m), f'_{event}')\n" },
    },
    "an unknown decorator": "import atexit\n@atexit.register\ndef _old(a):\n    return a\n",
    "a default with an effect": "def _old(a=start()):\n    return a\n",
    "a subclass of an imported class": "from a import Model\nclass _Row(Model):\n    x = 1\n",
    "a class with a metaclass": "class Meta(type): ...\nclass Base(metaclass=Meta): ...\nclass _Row(Base): ...\n",
    "a class found through __subclasses__": {
      code: "class Base: ...\nclass _Row(Base): ...\n",
      files: { "b.py": "Base.__subclasses__()\n" },
    },
    "a class whose body acts": "class _Row:\n    REGISTRY['row'] = 1\n",
    "a constant with an effect": "_handle = open('a')\n",
    "a line of a table": "_FLAG_A = 1\n_FLAG_B = 2\nx = _FLAG_A\n",
    "a function with doctests": 'def _old():\n    """\n    >>> 1\n    1\n    """\n',
    "a nested function read by locals()": "def f(a):\n    def g():\n        return 1\n    return locals()\n",
    "a decorated nested function": "def f(a):\n    @a.route\n    def g():\n        return 1\n    return a\n",
  },
  reports: {
    "a function with a TODO": "# TODO: wire up\ndef _old(a):\n    return a\n",
  },
  fixes: {
    "a function that only sounds like metadata": {
      code: "def _author_of(book):\n    return book.author\n\n\ndef f():\n    return 1\n",
      output: "def f():\n    return 1\n",
    },
    "a limit beside another": {
      code: "_MAX_TRIES = 3\n_MAX_SIZE = 50\nX = _MAX_TRIES\n",
      output: "_MAX_TRIES = 3\nX = _MAX_TRIES\n",
    },
    "what stood between the imports and a statement, leaving one blank line": {
      code: "import os\n\n_X = 1\n\n\ndef _a():\n    return 1\n\n\nY = os\n",
      output: "import os\n\nY = os\n",
    },
    "a recursive function with its comment": {
      code: "def f():\n    return 1\n\n\n# Counts down\ndef _down(n):\n    return _down(n - 1)\n",
      output: "def f():\n    return 1\n",
    },
    "functions that only call each other": {
      code: "def _even(n):\n    return _odd(n)\n\n\ndef _odd(n):\n    return _even(n)\n\n\ndef f():\n    return 1\n",
      output: "def f():\n    return 1\n",
    },
    "a cached function, a class and constants": {
      code: "import functools\nimport re\n\n_LIMIT = 10\n_WORD = re.compile('a', re.I)\n\n\n@functools.cache\ndef _old(a):\n    return a\n\n\nclass _Oops(Exception):\n    pass\n\n\ndef f():\n    return 1\n",
      output: "import functools\nimport re\n\n\ndef f():\n    return 1\n",
    },
    "a function whose namesake another module keeps to itself": {
      code: "def _old(a):\n    return a\n\n\ndef f():\n    return 1\n",
      output: "def f():\n    return 1\n",
      files: { "b.py": "def _old(a):\n    return a\n_old(1)\n" },
    },
    "a nested function": {
      code: "def f(a):\n    def g():\n        return 1\n\n    return a\n",
      output: "def f(a):\n    return a\n",
    },
  },
});
