import type { Rule } from "../../../analysis/rule.ts";
import { nearDuplicate } from "./near-duplicate.ts";

export const javascriptRules: Rule[] = [nearDuplicate];
