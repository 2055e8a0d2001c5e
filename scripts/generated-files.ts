import { z } from "zod";
import { configFileSchema } from "../src/config/schema.ts";
import { passes } from "../src/passes/passes.ts";
import { ruleEntries, ruleReference } from "../src/report/rule-reference.ts";
import { reportOnlyRules } from "../src/scan/rules/rules.ts";

const rules = [...passes.flatMap((pass) => pass.rules), ...reportOnlyRules];

export const generatedFiles: Record<string, string> = {
  "docs/rules.md": ruleReference(ruleEntries({ passes: [...passes], rules })),
  "schema.json": `${JSON.stringify(z.toJSONSchema(configFileSchema, { io: "input", target: "draft-7" }), null, 2)}\n`,
};
