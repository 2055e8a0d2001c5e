import type { Rule } from "../../../analysis/rule.ts";
import { commentedOutCode } from "./commented-out-code.ts";

export const pythonRules: Rule[] = [commentedOutCode];
