import type { Rule } from "../../../analysis/rule.ts";
import { hardcodedSecret } from "./hardcoded-secret.ts";
import { scratchFile } from "./scratch-file.ts";

export const textRules: Rule[] = [hardcodedSecret, scratchFile];
