import { doubleCast } from "../../../../src/passes/report-only/javascript/double-cast.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(doubleCast, {
  ignores: {
    "a single cast": "const a = b as A;",
    "a constant that is widened": "const a = [1] as const as readonly number[];",
    "an explained cast": "// The published types lack this field.\nconst a = b as unknown as A;",
    "the global object": "const a = globalThis as unknown as { db: Db };",
  },
  reports: {
    "a cast through any": "const a = <A>(b as any);",
  },
});
