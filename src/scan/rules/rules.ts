import type { Rule } from "../../analysis/rule.ts";

/** Rules for what a cleanup must not change by itself. */
export const reportOnlyRules: Rule[] = [];
