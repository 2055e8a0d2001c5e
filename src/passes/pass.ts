import type { Rule } from "../analysis/rule.ts";

export const passNames = [
  "imports",
  "debug",
  "comments",
  "dead-code",
  "inline",
  "duplication",
  "over-engineering",
] as const;

export type PassName = (typeof passNames)[number];

export interface Pass {
  name: PassName;
  removes: string;
  rules: Rule[];
}
