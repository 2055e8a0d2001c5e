import type { Rule } from "../../../analysis/rule.ts";
import { constantBranch } from "./constant-branch.ts";
import { unreachableCode } from "./unreachable-code.ts";
import { unusedDeclaration } from "./unused-declaration.ts";
import { unusedExport } from "./unused-export.ts";
import { unusedFile } from "./unused-file.ts";
import { unusedPrivateMember } from "./unused-private-member.ts";

export const javascriptRules: Rule[] = [
  unreachableCode,
  constantBranch,
  unusedDeclaration,
  unusedPrivateMember,
  unusedFile,
  unusedExport,
];
