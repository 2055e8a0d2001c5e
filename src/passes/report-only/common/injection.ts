import { anyOf } from "../../../utils/any-of.ts";

/** A string that is put together at run time: its literal text, with `hole` for each value that is not a constant. */
export const hole = "\0";

const statement = /^[\s(]*(select\s[\s\S]*\sfrom\s|insert\s+(or \w+ )?into\s|update\s+\S+\s+set\s|delete\s+from\s)/i;
const upperCaseStart = /^[\s(]*[A-Z]{6}/;
const clause = /\s(where|values|set)[\s(]/i;
// Names of tables and lists of placeholders cannot be bound as parameters, so only the places of values count.
const valuePosition = anyOf(
  {
    bareOrSingleQuoted: /(?:[=<>]\s*|\blike\s+|[\s(,=]'%?|\bvalues\s*\((?=\0,)|\bvalues\s*\([^()]*,\s*(?=\0\s*\)))\0/,
    doubleQuoted: /(?:=|\blike)\s*\\?"%?\0%?\\?"(?!\.)/,
  },
  "i",
);
const condition = /^\s*(WHERE|AND|OR)\s[^\0]*\s'%?\0/;

export function putsValueInSql(text: string): boolean {
  if (condition.test(text)) return true;
  return statement.test(text) && (upperCaseStart.test(text) || clause.test(text)) && valuePosition.test(text);
}

/** A command that comes whole from elsewhere is meant for a shell. */
export function putsValueInCommand(text: string): boolean {
  return text.includes(hole, 1);
}

export function isConstantName(name: string): boolean {
  return /^(_*[A-Z][A-Z\d_]+|__dirname|__filename|__file__)$/.test(name);
}

export function isEscaper(callee: string): boolean {
  return /quote|escape|sanitiz|^(int|float|Number|parseInt|parseFloat)$/i.test(callee);
}

export const stringBuiltSqlText = {
  id: "string-built-sql",
  severity: "error" as const,
  description: "An SQL statement with a value pasted into its text, where an attacker's value becomes SQL.",
  safety: ["Table names, lists of placeholders, constants, escaped values and tagged templates are left alone."],
};
export const sqlMessage = "A value is pasted into this SQL statement. Bind it as a parameter.";

export const stringBuiltCommandText = {
  id: "string-built-command",
  severity: "error" as const,
  description: "A shell command with a value pasted into its text, where a space or a semicolon changes the command.",
  safety: ["Constants, quoted values and commands that run without a shell are left alone."],
};
export const commandMessage = "A value is pasted into this shell command. Pass the arguments as a list, with no shell.";

export const dynamicEvalText = {
  id: "dynamic-eval",
  severity: "error" as const,
  description: "Text that is computed at run time and then run as code, with access to everything around it.",
  safety: ["Literal code is left alone, and so is generated code that is given a scope of its own."],
};
export const evalMessage = "This runs computed text as code. Parse the data, or look the operation up in a table.";
