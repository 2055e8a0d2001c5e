import { magicTimeout } from "../../../../src/passes/report-only/javascript/magic-timeout.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(magicTimeout, {
  ignores: {
    "a named duration": "setTimeout(retry, retryDelayMs);",
    "yielding to the event loop": "setTimeout(next, 0);",
    "an explained wait": "// The API allows one call every two seconds.\nawait sleep(2000);",
    "a clock": "setInterval(tick, 1000);",
  },
  reports: {
    "an interval": { code: "setInterval(poll, 45000);", message: "45000 ms" },
  },
});
