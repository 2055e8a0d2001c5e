import { bareExcept } from "../../../../src/passes/report-only/python/bare-except.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(bareExcept, {
  ignores: {
    "a named error": "try: a()\nexcept ValueError: b()\n",
    "a handler that raises again": "try: a()\nexcept:\n    undo()\n    raise\n",
    "a waiver": "try: a()\nexcept:  # noqa: E722\n    b()\n",
  },
  reports: {
    "a handler with a comment": "try: a()\nexcept:  # end of file\n    b()\n",
  },
});
