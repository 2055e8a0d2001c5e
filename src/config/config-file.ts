import { isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import { messageOf, SlopfixError } from "../utils/errors.ts";
import { didYouMean } from "./nearest.ts";
import { configFileSchema } from "./schema.ts";

export interface ConfigFile {
  /** As written, without defaults, so that a profile or a flag overrides only what it names. */
  values: z.input<typeof configFileSchema>;
  /** The file and line of a key, for messages. */
  where(path: PropertyKey[]): string;
}

export function parseConfigFile(name: string, text: string): ConfigFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const at = (offset = 0): string => `${name}:${lineCounter.linePos(offset).line}`;

  const [syntaxError] = document.errors;
  if (syntaxError) throw new SlopfixError(`${at(syntaxError.pos[0])}: this is not valid YAML. ${syntaxError.message}.`);

  function where(path: PropertyKey[]): string {
    if (path.length === 0) return at();

    const parent = document.getIn(path.slice(0, -1), true);
    const keys = isMap(parent) ? parent.items.map(({ key }) => key) : [];
    const node = keys.find((key) => isScalar(key) && String(key.value) === path.at(-1)) ?? document.getIn(path, true);
    return isNode(node) ? at(node.range?.[0]) : where(path.slice(0, -1));
  }

  let values: unknown;
  try {
    // A section whose keys are all commented out is null in YAML.
    values = document.toJS({ reviver: (_, value) => value ?? undefined }) ?? {};
  } catch (error) {
    throw new SlopfixError(`${name}: this is not valid YAML. ${messageOf(error)}.`);
  }

  const { error } = configFileSchema.safeParse(values, { reportInput: true });
  if (error) throw new SlopfixError(error.issues.flatMap((issue) => explainIssue(issue, where)).join("\n"));
  return { values: values as ConfigFile["values"], where };
}

export function explainIssue(issue: z.core.$ZodIssue, where: ConfigFile["where"]): string[] {
  const { path } = issue;
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => `${where([...path, key])}: unknown key "${key}". ${suggestKey(key, path)}`);
  }

  const subject = `${where(path)}: ${path.length > 0 ? z.core.toDotPath(path) : "the file"}`;
  if (path.length === 1 && path[0] === "version") {
    return [`${subject} is ${JSON.stringify(issue.input)}, but this slopfix reads version 1. Upgrade slopfix.`];
  }
  if (issue.code === "invalid_value") {
    return [`${subject} must be one of ${issue.values.join(", ")}, not ${JSON.stringify(issue.input)}.`];
  }
  return [
    `${subject} cannot be ${JSON.stringify(issue.input) ?? "left out"}: ${issue.message.replace(/^Invalid input: /, "")}.`,
  ];
}

function suggestKey(key: string, path: PropertyKey[]): string {
  const shape = shapeOf(path.reduce(childSchema, configFileSchema as z.ZodType | undefined));
  const plain = (name: string): string => name.replace(/[-_]/g, "").toLowerCase();

  // Flags are flat, so people write `model` or `max-cost` at the top although it belongs in a section.
  for (const [section, schema] of Object.entries(shape)) {
    const nested = Object.keys(shapeOf(schema)).find((name) =>
      [name, `${name}command`].map(plain).includes(plain(key)),
    );
    if (nested) return `Did you mean "${nested}" under "${section}"?`;
  }
  return didYouMean(key, Object.keys(shape));
}

function childSchema(schema: z.ZodType | undefined, key: PropertyKey): z.ZodType | undefined {
  const inner = unwrap(schema);
  if (inner instanceof z.ZodArray) return inner.element as z.ZodType;
  if (inner instanceof z.ZodRecord) return inner.valueType as z.ZodType;
  return shapeOf(inner)[String(key)];
}

function shapeOf(schema: z.ZodType | undefined): Record<string, z.ZodType> {
  const inner = unwrap(schema);
  return inner instanceof z.ZodObject ? inner.shape : {};
}

function unwrap(schema: z.ZodType | undefined): z.ZodType | undefined {
  return schema && "innerType" in schema.def ? unwrap(schema.def.innerType as z.ZodType) : schema;
}
