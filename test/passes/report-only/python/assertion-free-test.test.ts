import { assertionFreeTest } from "../../../../src/passes/report-only/python/assertion-free-test.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(assertionFreeTest, {
  ignores: {
    "an assertion": "def test_a():\n    assert a()\n",
    "an expected error": "def test_a():\n    with pytest.raises(KeyError):\n        a()\n",
    "a helper of the file": "def round_trip(a): ...\ndef test_a():\n    round_trip(1)\n",
    "a smoke test": "def test_a():\n    # Shouldn't raise.\n    a()\n",
    "a doctest": 'def test_a():\n    """>>> a()"""\n',
    "an inherited test that is turned off": "class TestB(TestA):\n    def test_a(self):\n        pass\n",
  },
  reports: {
    "a test that only prints": "class A(TestCase):\n    def test_total(self):\n        print(total())\n",
  },
});
