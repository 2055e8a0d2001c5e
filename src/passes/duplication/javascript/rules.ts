import type { Rule } from "../../../analysis/rule.ts";
import { copiedHelper } from "./copied-helper.ts";
import { duplicateFunction } from "./duplicate-function.ts";
import { nearDuplicate } from "./near-duplicate.ts";

export const javascriptRules: Rule[] = [duplicateFunction, copiedHelper, nearDuplicate];
