import type { Rule } from "../../../analysis/rule.ts";
import { commentedOutCode } from "./commented-out-code.ts";
import { debugLog } from "./debug-log.ts";
import { debuggerStatement } from "./debugger-statement.ts";

export const javascriptRules: Rule[] = [debuggerStatement, debugLog, commentedOutCode];
