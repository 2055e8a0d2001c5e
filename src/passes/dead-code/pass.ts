import type { Pass } from "../pass.ts";
import { javascriptRules } from "./javascript/rules.ts";
import { pythonRules } from "./python/rules.ts";

export const deadCode: Pass = {
  name: "dead-code",
  removes: "unreachable code and unreferenced private functions, types, exports and files",
  rules: [...javascriptRules, ...pythonRules],
};
