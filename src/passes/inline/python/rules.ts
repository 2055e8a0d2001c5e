import type { Rule } from "../../../analysis/rule.ts";
import { forwardingWrapper } from "./forwarding-wrapper.ts";
import { returnTemporary } from "./return-temporary.ts";
import { singleUseHelper } from "./single-use-helper.ts";

export const pythonRules: Rule[] = [forwardingWrapper, returnTemporary, singleUseHelper];
