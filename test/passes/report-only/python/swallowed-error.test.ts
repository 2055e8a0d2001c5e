import { swallowedError } from "../../../../src/passes/report-only/python/swallowed-error.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(swallowedError, {
  ignores: {
    "a narrow error": "try: a()\nexcept KeyError: pass\n",
    "a reason": "try: a()\nexcept Exception:\n    pass  # Metrics are optional.\n",
    "a failed cleanup": "try: file.close()\nexcept Exception: pass\n",
    "what `bare-except` reports": "try: a()\nexcept: pass\n",
    "an attempt that falls through":
      "def f():\n    try:\n        return fast()\n    except Exception:\n        pass\n    return slow()\n",
  },
  reports: {
    "a named catch-all": "try: user = load()\nexcept Exception as error: ...\n",
    "an error turned into None": "def f():\n    try: save()\n    except Exception: return None\n",
    "a skipped item": "for a in b:\n    try: save(a)\n    except (KeyError, Exception): continue\n",
  },
});
