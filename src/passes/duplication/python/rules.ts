import type { Rule } from "../../../analysis/rule.ts";
import { duplicateFunction } from "./duplicate-function.ts";
import { nearDuplicate } from "./near-duplicate.ts";

export const pythonRules: Rule[] = [duplicateFunction, nearDuplicate];
