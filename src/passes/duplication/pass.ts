import type { Pass } from "../pass.ts";
import { javascriptRules } from "./javascript/rules.ts";
import { pythonRules } from "./python/rules.ts";

export const duplication: Pass = {
  name: "duplication",
  removes: "copies of the same logic",
  rules: [...javascriptRules, ...pythonRules],
};
