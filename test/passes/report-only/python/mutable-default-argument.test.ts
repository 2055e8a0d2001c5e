import { mutableDefaultArgument } from "../../../../src/passes/report-only/python/mutable-default-argument.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(mutableDefaultArgument, {
  ignores: {
    "a default that is only read": "def f(a=[]):\n    return len(a)\n",
    "a default that is copied first": "def f(a=[]):\n    a = list(a)\n    a.append(1)\n",
    "a cache": "def f(a, cache={}):\n    cache[a] = 1\n",
    "a tuple": "def f(a=()):\n    return a\n",
  },
  reports: {
    "a default that is stored": "def __init__(self, tags: list = list()):\n    self.tags = tags\n",
    "a key that is set": 'def f(a={}):\n    a["b"] = 1\n',
    "a function under a comment": "# Takes the next item.\ndef f(a=[1]):\n    a.pop()\n",
  },
});
