import { z } from "zod";
import { configFileSchema } from "../src/config/schema.ts";
import { passes } from "../src/passes/passes.ts";
import { ruleEntries, ruleReference } from "../src/report/rule-reference.ts";
import { builtInRules } from "../src/scan/built-in-rules.ts";

export const generatedFiles: Record<string, string> = {
  "docs/rules.md": ruleReference(ruleEntries({ passes: [...passes], rules: builtInRules })),
  "schema.json": `${JSON.stringify(z.toJSONSchema(configFileSchema, { io: "input", target: "draft-7" }), null, 2)}\n`,
};
