import { javascript } from "../../../languages/javascript/language.ts";
import { isDeclarationFile } from "../../../languages/javascript/modules/resolve/paths.ts";
import type { SourceFile } from "../../../languages/source/source-tree.ts";
import { once } from "../../../utils/memoize.ts";
import { readPackageFile } from "../../../utils/package-files.ts";

// A test script may lint or compile first. What is added here gets past that, so that it is the tests that meet it.

/** `throws` is noticed only by what runs the file, `garbled` also by what parses it, `emptied` by what searches it. */
export type Breakage = "throws" | "garbled" | "emptied";

const message = "slopfix broke this file on purpose";
const unchecked = "/* eslint-disable */\n// prettier-ignore\n";
const mainGuard = /^if __name__ ?== ?["']__main__["']:(?![\s\S]*^if __name__)/m;
const pythonRecorder = once(() => readPackageFile("preloads/python/record_load.py"));

/** Whether it is JavaScript or Python that runs. Only there can a load be recorded, or made to throw. */
export function isRunnable(path: string): boolean {
  return /\.pyw?$/.test(path) || (javascript.handles(path) && !isDeclarationFile(path));
}

export function brokenText({ path, text }: SourceFile, breakage: Breakage): string {
  if (breakage === "emptied") return "";

  const [shebang = ""] = /^#!.*\n/.exec(text) ?? [];
  const opening = breakage === "throws" && isRunnable(path) ? throwFor(path) : syntaxErrorFor(path);
  return shebang + opening + text.slice(shebang.length);
}

function throwFor(path: string): string {
  return javascript.handles(path)
    ? `// @ts-nocheck\n${unchecked}if (Date.now()) throw new Error("${message}");\n`
    : `__import__("builtins").exec("raise RuntimeError('${message}')")  # noqa\n`;
}

/** No language starts with a closing bracket. PHP would print it, but for the opening tag. */
function syntaxErrorFor(path: string): string {
  return `${path.endsWith(".php") ? "<?php " : ""}) "${message}";\n`;
}

/** The file's text with a last statement that appends `line` to the file at `record`. The code keeps its lines. */
export function textThatRecordsLoad({ path, text }: SourceFile, record: string, line: string): string {
  if (javascript.handles(path)) {
    // It needs no import, so it works in any module system. Tests often fake `fs`, but hardly ever this way to it.
    const append = `appendFileSync(${JSON.stringify(record)}, ${JSON.stringify(`${line}\n`)})`;
    return `${text}\n${unchecked}// @ts-ignore\ntry { globalThis.process.getBuiltinModule("fs").${append}; } catch (error) {}\n`;
  }

  // A program mostly exits inside its main guard, so the statement goes before that, unless the guard may be quoted.
  const guard = mainGuard.exec(text)?.index;
  const isQuoted = ['"""', "'''"].some((quotes) => text.slice(guard).split(quotes).length % 2 === 0);
  const offset = guard === undefined || isQuoted ? text.length : guard;
  return `${text.slice(0, offset)}\n${pythonRecording(record, line)}  # noqa\n${text.slice(offset)}`;
}

/** One Python statement, which leaves no name behind in the module that runs it. */
function pythonRecording(record: string, line: string): string {
  return `__import__("builtins").exec(${JSON.stringify(pythonRecorder())}, ${JSON.stringify({ record, line })})`;
}
