import { uselessCatch } from "../../../../src/passes/over-engineering/javascript/useless-catch.ts";
import { inFunction, prettierAt, rewrites } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(uselessCatch, {
  ignores: {
    "another error": inFunction("try {\n  a();\n} catch (error) {\n  throw b;\n}"),
    "a catch that logs": inFunction("try {\n  a();\n} catch (error) {\n  b(error);\n  throw error;\n}"),
    "an explained catch": inFunction(
      "try {\n  a();\n} catch (error) {\n  // Needed for a breakpoint\n  throw error;\n}",
    ),
  },
  reports: {
    "a name that would shadow": inFunction(
      "try {\n  const a = 1;\n  b(a);\n} catch (error) {\n  throw error;\n}\nreturn a;",
    ),
    "a name that would hide a global": inFunction(
      "try {\n  const name = 1;\n  b(name);\n} catch (error) {\n  throw error;\n}\nreturn name;",
    ),
    "a disposable": inFunction("try {\n  using lock = a();\n} catch (error) {\n  throw error;\n}\nb();"),
    "a line that would join the one above": inFunction(
      "a()\ntry {\n  [b].map(a)\n} catch (error) {\n  throw error;\n}",
    ),
    "a call that the formatter would join": {
      code: inFunction("try {\n  await a(\n    first,\n    second,\n  );\n} catch (error) {\n  throw error;\n}"),
      files: prettierAt(26),
    },
  },
  fixes: {
    "a block whose variable hides an outer name": rewrites(
      "try {\n  const run = a();\n  b(run);\n} catch (error) {\n  throw error;\n}",
      "const run = a();\nb(run);",
    ),
    "a catch before a finally": rewrites(
      "try {\n  a();\n} catch (error) {\n  throw error;\n} finally {\n  b();\n}",
      "try {\n  a();\n} finally {\n  b();\n}",
    ),
    "one of two blocks that declare the same name": rewrites(
      "try {\n  const c = a();\n  b(c);\n} catch (error) {\n  throw error;\n}\ntry {\n  const c = b();\n  a(c);\n} catch (error) {\n  throw error;\n}",
      "const c = a();\nb(c);\ntry {\n  const c = b();\n  a(c);\n} catch (error) {\n  throw error;\n}",
    ),
    "a block with a template string": {
      code: "try {\n  a(`x\n    y`);\n  b();\n} catch (e) {\n  throw e;\n}\n",
      output: "a(`x\n    y`);\nb();\n",
    },
  },
});
