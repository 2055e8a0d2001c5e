import type { Pass } from "../pass.ts";
import { javascriptRules } from "./javascript/rules.ts";
import { pythonRules } from "./python/rules.ts";

export const inline: Pass = {
  name: "inline",
  removes: "forwarding wrappers, pointless temporaries and one-use helpers whose name says nothing",
  rules: [...javascriptRules, ...pythonRules],
};
