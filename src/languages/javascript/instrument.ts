import { applyEdits, insert } from "../source/edits.ts";
import { lineEnd } from "../source/lines.ts";
import type { HitLog, Instrumenter } from "../support.ts";
import { type Code, namedIn } from "../syntax/code.ts";
import { isLiteral } from "../syntax/kinds.ts";
import { bodyBlockOf, editsOf, loaded, type Marker, type Wrapping } from "../syntax/markers.ts";
import type { View } from "../syntax/view.ts";
import { isDeclarationFile } from "./modules/resolve/paths.ts";

const unchecked = "/* eslint-disable */\n// prettier-ignore\n";

export const instrumenter: Instrumenter = {
  runs: (path) => !isDeclarationFile(path),
  throwing: (message) => `// @ts-nocheck\n${unchecked}if (Date.now()) throw new Error("${message}");\n`,
  recordingLoad,
  withMarkers,
};

function recordingLoad(text: string, record: string, line: string): string {
  // Tests often fake `fs`, but hardly ever this way to it.
  const append = `appendFileSync(${JSON.stringify(record)}, ${JSON.stringify(`${line}\n`)})`;
  return `${text}\n${unchecked}// @ts-ignore\ntry { globalThis.process.getBuiltinModule("fs").${append}; } catch (error) {}\n`;
}

function withMarkers({ file, root }: View, markers: Marker[], { fileNumber, hitsPath }: HitLog): string {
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

function isDirective(statement: Code): boolean {
  return statement.type === "ExpressionStatement" && namedIn(statement).every(isLiteral);
}
