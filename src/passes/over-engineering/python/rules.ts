import type { Rule } from "../../../analysis/rule.ts";
import { constantParameter } from "./constant-parameter.ts";
import { oneCaseStrategy } from "./one-case-strategy.ts";
import { oneProductFactory } from "./one-product-factory.ts";
import { redundantBoolean } from "./redundant-boolean.ts";
import { uselessCatch } from "./useless-catch.ts";
import { uselessConstructor } from "./useless-constructor.ts";
import { uselessPass } from "./useless-pass.ts";

export const pythonRules: Rule[] = [
  constantParameter,
  oneCaseStrategy,
  oneProductFactory,
  redundantBoolean,
  uselessCatch,
  uselessConstructor,
  uselessPass,
];
