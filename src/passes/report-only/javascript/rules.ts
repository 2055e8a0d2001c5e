import type { Rule } from "../../../analysis/rule.ts";
import { assertionFreeTest } from "./assertion-free-test.ts";
import { complexFunction, deepNesting } from "./complexity-rules.ts";
import { doubleCast } from "./double-cast.ts";
import { dynamicEval } from "./dynamic-eval.ts";
import { explicitAny } from "./explicit-any.ts";
import { importCycle } from "./import-cycle.ts";
import { longOptionalChain } from "./long-optional-chain.ts";
import { magicTimeout } from "./magic-timeout.ts";
import { mockHeavyTest } from "./mock-heavy-test.ts";
import { needlessFallback } from "./needless-fallback.ts";
import { buzzwordDoc, placeholder, unsourcedFigure, vagueTodo } from "./prose-rules.ts";
import { serviceInConstructor } from "./service-in-constructor.ts";
import { stringBuiltCommand } from "./string-built-command.ts";
import { stringBuiltSql } from "./string-built-sql.ts";
import { stubFunction } from "./stub-function.ts";
import { swallowedError } from "./swallowed-error.ts";
import { undeclaredDependency } from "./undeclared-dependency.ts";

export const javascriptRules: Rule[] = [
  swallowedError,
  stubFunction,
  needlessFallback,
  longOptionalChain,
  serviceInConstructor,
  magicTimeout,
  dynamicEval,
  stringBuiltSql,
  stringBuiltCommand,
  assertionFreeTest,
  mockHeavyTest,
  explicitAny,
  doubleCast,
  placeholder,
  vagueTodo,
  buzzwordDoc,
  unsourcedFigure,
  complexFunction,
  deepNesting,
  importCycle,
  undeclaredDependency,
];
