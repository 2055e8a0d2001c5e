import { applyEdits, type Edit, insert } from "../../languages/source/edits.ts";
import { indentationAt, lineEnd, startsLine } from "../../languages/source/lines.ts";
import { type Code, namedIn } from "../../languages/syntax/code.ts";
import { isLiteral } from "../../languages/syntax/kinds.ts";
import { bodyBlockOf, type Marker } from "../../languages/syntax/markers.ts";
import type { View } from "../../languages/syntax/view.ts";

interface HitLog {
  /** Tells the file's markers from those of the other files. */
  fileNumber: number;
  /** The file to which each marker adds a line when it first runs. Written into the code, as tests may clear the environment. */
  hitsPath: string;
}

/** The number that stands for loading the file; markers are numbered by their index. */
export const loaded = -1;

interface Wrapping {
  node: Code;
  open: string;
  close?: string;
}

/** The file's text with a marker at each marker. It needs no import, so it works in any module system and sandbox. */
export function instrument(view: View, markers: Marker[], hitLog: HitLog): string {
  return view.language === "python"
    ? instrumentPython(view, markers, hitLog)
    : instrumentJavaScript(view, markers, hitLog);
}

function instrumentJavaScript({ file, root }: View, markers: Marker[], { fileNumber, hitsPath }: HitLog): string {
  const name = `__slopfixReach${fileNumber}`;
  const wrappings = markers.flatMap(({ kind, node }, index): Wrapping | [] => {
    const mark = `${name}(${index})`;
    if (kind === "expression") return { node, open: `(${mark},`, close: ")" };
    if (kind === "body") return { node, open: `{${mark};`, close: "}" };
    if (kind === "statement") return { node, open: `;${mark};` };

    const first = bodyBlockOf(node)
      ?.children.slice(1)
      .find((statement) => !isDirective(statement));
    return first ? { node: first, open: `;${mark};` } : [];
  });

  const top = file.text.startsWith("#!") ? lineEnd(file.text, 0) : 0;
  const quiet = "// @ts-nocheck\n/* eslint-disable */\n";
  const first = namedIn(root).find((statement) => !isDirective(statement) && statement.type !== "Hashbang");
  // Tests often fake the file system, but hardly ever the module that `process` hands out.
  const helper = `
;function ${name}(marker) {
  var seen = ${name}.seen || (${name}.seen = []);
  if (seen[marker + 1]) return;
  seen[marker + 1] = true;
  try {
    var host = typeof process === "undefined" ? undefined : process;
    host.getBuiltinModule("fs").appendFileSync(${JSON.stringify(hitsPath)}, "${fileNumber} " + marker + "\\n");
  } catch (error) {}
}
`;
  const header = insert(top, top === 0 ? quiet : `\n${quiet}`);
  return first
    ? applyEdits(file.text, [header, insert(first.start, `;${name}(${loaded});`), ...editsOf(wrappings)]) + helper
    : file.text;
}

function instrumentPython({ file, root }: View, markers: Marker[], { fileNumber, hitsPath }: HitLog): string {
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

/** Insertions at one offset keep their order: first the ends, innermost first, then the starts, outermost first. */
function editsOf(wrappings: Wrapping[]): Edit[] {
  const ends = wrappings.flatMap(({ node, close }) => (close ? insert(node.end, close) : [])).reverse();
  return [...ends, ...wrappings.map(({ node, open }) => insert(node.start, open))];
}

function isDirective(statement: Code): boolean {
  return statement.type === "ExpressionStatement" && namedIn(statement).every(isLiteral);
}
