import type { Pass } from "../pass.ts";
import { javascriptRules } from "./javascript/rules.ts";
import { pythonRules } from "./python/rules.ts";

export const comments: Pass = {
  name: "comments",
  removes: "comments and doc blocks that only restate the code",
  rules: [...javascriptRules, ...pythonRules],
};
