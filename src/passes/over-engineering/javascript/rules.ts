import type { Rule } from "../../../analysis/rule.ts";
import { constantParameter } from "./constant-parameter.ts";
import { emptyBranch } from "./empty-branch.ts";
import { oneCaseStrategy } from "./one-case-strategy.ts";
import { oneProductFactory } from "./one-product-factory.ts";
import { redundantBoolean } from "./redundant-boolean.ts";
import { uselessCatch } from "./useless-catch.ts";
import { uselessCoercion } from "./useless-coercion.ts";
import { uselessConstructor } from "./useless-constructor.ts";
import { uselessJump } from "./useless-jump.ts";
import { uselessRename } from "./useless-rename.ts";

export const javascriptRules: Rule[] = [
  uselessCatch,
  redundantBoolean,
  uselessCoercion,
  uselessConstructor,
  emptyBranch,
  uselessJump,
  uselessRename,
  oneProductFactory,
  oneCaseStrategy,
  constantParameter,
];
