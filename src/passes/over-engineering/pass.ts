import type { Pass } from "../pass.ts";
import { javascriptRules } from "./javascript/rules.ts";
import { pythonRules } from "./python/rules.ts";

export const overEngineering: Pass = {
  name: "over-engineering",
  removes: "constructs that do nothing, one-product factories and one-case strategies",
  rules: [...javascriptRules, ...pythonRules],
};
