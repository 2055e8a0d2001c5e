import type { Pass } from "../pass.ts";
import { javascriptRules } from "./javascript/rules.ts";
import { pythonRules } from "./python/rules.ts";

export const debug: Pass = {
  name: "debug",
  removes: "debug statements and commented-out code",
  rules: [...javascriptRules, ...pythonRules],
};
