import { z } from "zod";
import { builtInRules } from "../src/codebase/catalogue/built-in-rules.ts";
import { configFileSchema } from "../src/config/schema.ts";
import { passes } from "../src/passes/passes.ts";
import { ruleEntries, ruleReference } from "../src/report/rule-reference.ts";

export const generatedFiles: Record<string, string> = {
  "docs/rules.md": ruleReference(ruleEntries({ passes: [...passes], rules: builtInRules })),
  "schema.json": `${JSON.stringify(z.toJSONSchema(configFileSchema, { io: "input", target: "draft-7" }), null, 2)}\n`,
};
