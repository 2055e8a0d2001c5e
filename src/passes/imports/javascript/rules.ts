import type { Rule } from "../../../analysis/rule.ts";
import { unusedVariable } from "./unused-variable.ts";

export const javascriptRules: Rule[] = [unusedVariable];
