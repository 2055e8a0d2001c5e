import { parse } from "jsonc-parser";
import { isStackOverflow } from "../../../../utils/errors.ts";
import { maxNesting } from "../../../language.ts";

export type JsonObject = Record<string, unknown>;

/** Undefined unless the text is one well-formed object of a sane depth. Comments and trailing commas are allowed. */
export function parseObject(text: string): JsonObject | undefined {
  const errors: never[] = [];
  try {
    const value: unknown = parse(text.replace(/^\uFEFF/, ""), errors, { allowTrailingComma: true });
    return errors.length === 0 && isObject(value) && fitsIn(maxNesting, value) ? value : undefined;
  } catch (error) {
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
}

function fitsIn(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((each) => fitsIn(levels - 1, each));
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function asObject(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

/** Every string value, at any depth. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
