import { once } from "../../utils/memoize.ts";
import { readPackageFile } from "../../utils/package-files.ts";
import { applyEdits, insert } from "../source/edits.ts";
import { indentationAt, startsLine } from "../source/lines.ts";
import type { HitLog, Instrumenter } from "../support.ts";
import { type Code, namedIn } from "../syntax/code.ts";
import { bodyBlockOf, editsOf, loaded, type Marker, type Wrapping } from "../syntax/markers.ts";
import type { View } from "../syntax/view.ts";

const mainGuard = /^if __name__ ?== ?["']__main__["']:(?![\s\S]*^if __name__)/m;
const recorder = once(() => readPackageFile("preloads/python/record_load.py"));

export const instrumenter: Instrumenter = {
  runs: (path) => !path.endsWith(".pyi"),
  throwing: (message) => `__import__("builtins").exec("raise RuntimeError('${message}')")  # noqa\n`,
  recordingLoad,
  withMarkers,
};

function recordingLoad(text: string, record: string, line: string): string {
  // A program mostly exits inside its main guard, so the statement goes before that, unless the guard may be quoted.
  const guard = mainGuard.exec(text)?.index;
  const isQuoted = ['"""', "'''"].some((quotes) => text.slice(guard).split(quotes).length % 2 === 0);
  const offset = guard === undefined || isQuoted ? text.length : guard;

  // It is one statement, and leaves no name behind in the module that runs it.
  const recording = `__import__("builtins").exec(${JSON.stringify(recorder())}, ${JSON.stringify({ record, line })})`;
  return `${text.slice(0, offset)}\n${recording}  # noqa\n${text.slice(offset)}`;
}

function withMarkers({ file, root }: View, markers: Marker[], { fileNumber, hitsPath }: HitLog): string {
  const { text } = file;
  // One underscore: two would be mangled inside a class.
  const name = `_slopfix_reach_${fileNumber}`;
  const before = (node: Code, code: string): Wrapping => ({
    node,
    open: startsLine(text, node.start) ? `${code}\n${indentationAt(text, node.start)}` : `${code}; `,
  });

  const wrappings = markers.flatMap(({ kind, node }, index): Wrapping | [] => {
    const mark = `${name}(${index})`;
    if (kind === "expression") return { node, open: `(${mark} or (`, close: "))" };

    const statement = kind === "entry" ? bodyBlockOf(node)?.children[0] : node;
    return statement ? before(statement, mark) : [];
  });

  const first = namedIn(root).find(({ type }) => type !== "future_import_statement");
  // It is kept among the builtins, since tests and star imports look at what a module defines.
  const helper = `def ${name}(marker, seen=set(), os=__import__("os")):
    if marker not in seen:
        seen.add(marker)
        try:
            hits = os.open(${JSON.stringify(hitsPath)}, os.O_WRONLY | os.O_APPEND)
            os.write(hits, b"${fileNumber} %d\\n" % marker)
            os.close(hits)
        except Exception:
            pass
__import__("builtins").${name} = ${name}
del ${name}
${name}(${loaded})
`;
  if (!first || !startsLine(text, first.start)) return text;
  return applyEdits(text, [insert(first.start, helper), ...editsOf(wrappings)]);
}
