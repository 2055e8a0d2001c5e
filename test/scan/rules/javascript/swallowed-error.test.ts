import { swallowedError } from "../../../../src/scan/rules/javascript/swallowed-error.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(swallowedError, {
  ignores: {
    "a handler that gives its reason": "try { save(); } catch { /* retried on the next tick */ }",
    "a handler that acts": "try { save(); } catch (error) { log(error); }",
    "a failed cleanup": "try { socket.close(); } catch {}",
    "an optional dependency": 'try { native = require("native"); } catch {}',
    "an attempt that falls through": "function f() { try { return fast(); } catch {} return slow(); }",
    "marking a stored promise as handled": "pending.catch(() => {});",
    "a probe for a file": "const found = await fs.stat(path).catch(() => {});",
  },
  reports: {
    "a dropped rejection": "send(mail).catch(() => {});",
    "a failed call whose result is stored": "try { user = await load(id); } catch {}",
  },
});
