import type { Pass } from "../pass.ts";
import { javascriptRules } from "./javascript/rules.ts";
import { pythonRules } from "./python/rules.ts";

export const imports: Pass = {
  name: "imports",
  removes: "unused imports and variables",
  rules: [...javascriptRules, ...pythonRules],
};
