import type { Rule } from "../analysis/rule.ts";
import type { passNames } from "../config/choices.ts";

export type PassName = (typeof passNames)[number];

export interface Pass {
  name: PassName;
  removes: string;
  rules: Rule[];
}
