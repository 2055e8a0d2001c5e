import type { Rule } from "../../../analysis/rule.ts";
import { hardcodedSecret } from "./hardcoded-secret.ts";
import { scratchFile } from "./scratch-file.ts";
import { unusedDependency } from "./unused-dependency.ts";

export const textRules: Rule[] = [hardcodedSecret, scratchFile, unusedDependency];
