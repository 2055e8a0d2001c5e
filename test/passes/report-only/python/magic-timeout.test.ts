import { magicTimeout } from "../../../../src/passes/report-only/python/magic-timeout.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(magicTimeout, {
  ignores: {
    "a named duration": "time.sleep(delay)\n",
    polling: "while busy():\n    time.sleep(0.5)\n",
    "an explained wait": "time.sleep(3)  # The device reboots.\n",
  },
  reports: {
    "an asynchronous wait": { code: "async def f():\n    await asyncio.sleep(2.5)\n", message: "2.5 s" },
  },
});
