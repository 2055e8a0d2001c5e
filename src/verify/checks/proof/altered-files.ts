import { supportOf } from "../../../languages/known-languages.ts";
import type { SourceFile } from "../../../languages/source/source-tree.ts";
import type { Instrumenter } from "../../../languages/support.ts";

/** `throws` is noticed only by what runs the file, `garbled` also by what parses it, `emptied` by what searches it. */
export type Breakage = "throws" | "garbled" | "emptied";

const message = "slopfix broke this file on purpose";

/** Whether it is code that runs, in a language where a load can be recorded or made to throw. */
export function isRunnable(path: string): boolean {
  return instrumenterOf(path) !== undefined;
}

export function brokenText({ path, text }: SourceFile, breakage: Breakage): string {
  if (breakage === "emptied") return "";

  const [shebang = ""] = /^#!.*\n/.exec(text) ?? [];
  const throwing = breakage === "throws" ? instrumenterOf(path)?.throwing(message) : undefined;
  return shebang + (throwing ?? syntaxErrorFor(path)) + text.slice(shebang.length);
}

/** The file's text with a last statement that appends `line` to the file at `record`. */
export function textThatRecordsLoad({ path, text }: SourceFile, record: string, line: string): string {
  return instrumenterOf(path)?.recordingLoad(text, record, line) ?? text;
}

function instrumenterOf(path: string): Instrumenter | undefined {
  const instrumenter = supportOf(path)?.instrumenter;
  return instrumenter?.runs(path) ? instrumenter : undefined;
}

/** No language starts with a closing bracket. */
function syntaxErrorFor(path: string): string {
  return `${supportOf(path)?.traits.openingTag ?? ""}) "${message}";\n`;
}
