import type { Rule } from "../../../analysis/rule.ts";

export const pythonRules: Rule[] = [];
