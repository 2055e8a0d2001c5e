import type { Rule } from "../../analysis/rule.ts";
import { javascriptRules } from "./javascript/rules.ts";
import { pythonRules } from "./python/rules.ts";
import { textRules } from "./text/rules.ts";

/** Rules for what a cleanup must not change by itself. */
export const reportOnlyRules: Rule[] = [...javascriptRules, ...pythonRules, ...textRules];
