import { nearDuplicate } from "../../../../src/passes/duplication/python/near-duplicate.ts";
import { testRule } from "../../../support/rule-tester.ts";

const [users = "", orders = ""] = nearDuplicate.example.before.split("\n\n\n");
const files = { "shop/accounts.py": `${users}\n` };

testRule(nearDuplicate, {
  reports: {
    "a copy that has a docstring and comments of its own": {
      code: orders.replace("):\n", '):\n    """Open orders."""\n    # One page only.\n'),
      files,
      message: "`fetch_orders` repeats `fetch_users` at shop/accounts.py:1",
      for: "agent",
    },
  },
  ignores: {
    "a copy with another operator": { code: orders.replace("!=", "=="), files },
    "code that only shares a shape": {
      code: orders.replace(/\b(get|params|status_code|reason|json|sorted|HttpError)\b/g, "other_$1"),
      files,
    },
    "short functions under long docstrings": ["a", "b"]
      .map((name) => `def ${name}(x):\n    """${"\n    Text.".repeat(9)}"""\n    return x.y if x else None\n`)
      .join("\n"),
  },
});
