import type { Rule } from "../../../analysis/rule.ts";
import { unusedImport } from "./unused-import.ts";
import { unusedVariable } from "./unused-variable.ts";

export const pythonRules: Rule[] = [unusedImport, unusedVariable];
