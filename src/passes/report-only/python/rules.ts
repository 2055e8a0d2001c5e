import type { Rule } from "../../../analysis/rule.ts";
import { assertionFreeTest } from "./assertion-free-test.ts";
import { bareExcept } from "./bare-except.ts";
import { complexFunction, deepNesting } from "./complexity-rules.ts";
import { dynamicEval } from "./dynamic-eval.ts";
import { importCycle } from "./import-cycle.ts";
import { longOptionalChain } from "./long-optional-chain.ts";
import { magicTimeout } from "./magic-timeout.ts";
import { mockHeavyTest } from "./mock-heavy-test.ts";
import { mutableDefaultArgument } from "./mutable-default-argument.ts";
import { needlessFallback } from "./needless-fallback.ts";
import { buzzwordDoc, placeholder, unsourcedFigure, vagueTodo } from "./prose-rules.ts";
import { serviceInConstructor } from "./service-in-constructor.ts";
import { stringBuiltCommand } from "./string-built-command.ts";
import { stringBuiltSql } from "./string-built-sql.ts";
import { stubFunction } from "./stub-function.ts";
import { swallowedError } from "./swallowed-error.ts";
import { undeclaredDependency } from "./undeclared-dependency.ts";
import { unusedDependency } from "./unused-dependency.ts";

export const pythonRules: Rule[] = [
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
  bareExcept,
  mutableDefaultArgument,
  placeholder,
  vagueTodo,
  buzzwordDoc,
  unsourcedFigure,
  complexFunction,
  deepNesting,
  undeclaredDependency,
  unusedDependency,
  importCycle,
];
