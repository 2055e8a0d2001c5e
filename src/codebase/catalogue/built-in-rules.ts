import type { Rule } from "../../analysis/rule.ts";
import { passes } from "../../passes/passes.ts";
import { reportOnlyRules } from "../../passes/report-only/rules.ts";

export const builtInRules: Rule[] = [...passes.flatMap((pass) => pass.rules), ...reportOnlyRules];
