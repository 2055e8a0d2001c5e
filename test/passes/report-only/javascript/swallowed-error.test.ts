import { swallowedError } from "../../../../src/passes/report-only/javascript/swallowed-error.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(swallowedError, {
  ignores: {
    "a handler that gives its reason": "try { save(); } catch { /* retried on the next tick */ }",
    "a handler that acts": "try { save(); } catch (error) { log(error); }",
    "a failed cleanup": "try { socket.close(); } catch {}",
    "an optional dependency": 'try { native = require("native"); } catch {}',
    "an attempt that falls through": "function f() { try { return fast(); } catch {} return slow(); }",
    "marking a stored promise as handled": "pending.catch(() => {});",
    "a test for a file": "const found = await fs.stat(path).catch(() => {});",
    "null as an answer": "function f() { try { return load(); } catch { return null; } }",
    "a null that is used": "const user = await load().catch(() => null);",
    "a reason above the try": "// This may fail offline.\ntry { save(); } catch {}",
  },
  reports: {
    "a dropped rejection": "send(mail).catch(() => {});",
    "a failed call whose result is stored": "try { user = await load(id); } catch {}",
    "a last attempt": "async function f() { try { return await load(); } catch (e) {} }",
    "an error turned into null": "async function f() { try { await save(); } catch (e) { return null; } }",
    "a handler with only a TODO": "try { save(); } catch (e) {\n  // TODO: handle\n}",
    "a try under an unrelated comment": "// Save the order\ntry { save(); } catch (e) {}",
    "a dropped parse error": "try { data = JSON.parse(text); } catch (e) {}",
    "a rejection turned into an unused null": "save().catch(() => null);",
  },
});
