import { z } from "zod";
import { parseJson } from "../../../utils/json.ts";
import type { RecordedJob } from "../recorded-job.ts";

export interface ToolSpec {
  name: string;
  description: string;
  /** A JSON Schema that OpenAI's strict mode accepts: every key required, and no others allowed. */
  parameters: { type: "object"; [keyword: string]: unknown };
}

export interface ToolCall {
  id: string;
  name: string;
  /** JSON, if the model did as it should. */
  input: string;
}

export interface ToolResult {
  id: string;
  text: string;
  isError: boolean;
}

export type ToolContext = Pick<RecordedJob, "worktree" | "mayRead" | "mayWrite" | "vault">;

export interface Tool {
  spec: ToolSpec;
  run(input: string, context: ToolContext): Promise<string>;
}

/** A mistake of the model's, which it is told about so that it can try again. */
export class ToolError extends Error {}

export function defineTool<Input extends z.ZodObject>(definition: {
  name: string;
  description: string;
  /** Optional keys are nullable with a default, since strict mode has the model send null and others leave them out. */
  input: Input;
  run(input: z.output<Input>, context: ToolContext): Promise<string>;
}): Tool {
  const { name, description, input: shape } = definition;
  const { properties = {} } = z.toJSONSchema(shape, {
    override: ({ jsonSchema }) => {
      delete jsonSchema.default;
    },
  });
  const required = Object.keys(properties);

  return {
    spec: { name, description, parameters: { type: "object", properties, required, additionalProperties: false } },
    run(input, context) {
      const parsed = shape.safeParse(parseJson(input));
      if (!parsed.success) throw new ToolError(`${name} takes a JSON object.\n${z.prettifyError(parsed.error)}`);
      return definition.run(parsed.data, context);
    },
  };
}
