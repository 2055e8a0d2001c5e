import type { Rule } from "../analysis/rule.ts";
import { passes } from "../passes/passes.ts";
import { reportOnlyRules } from "./rules/rules.ts";

export const builtInRules: Rule[] = [...passes.flatMap((pass) => pass.rules), ...reportOnlyRules];
