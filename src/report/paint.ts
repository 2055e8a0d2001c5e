import { styleText } from "node:util";

export type Style = "bold" | "dim" | "red" | "green" | "yellow" | "cyan";
export type Paint = (style: Style, text: string) => string;

/** Colours for a terminal, and plain text for anything else. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  const hasColours = stream.isTTY && stream.hasColors();
  return (style, text) => (hasColours ? styleText(style, text, { validateStream: false }) : text);
}

export function diffLineStyle(line: string): Style | undefined {
  if (/^(diff --git |--- ("?a\/|\/dev)|\+\+\+ ("?b\/|\/dev))/.test(line)) return "bold";
  if (line.startsWith("@@")) return "cyan";
  if (line.startsWith("+")) return "green";
  return line.startsWith("-") ? "red" : undefined;
}

export function paintDiff(diff: string, paint: Paint): string {
  return diff.replace(/[^\n]+/g, (line) => {
    const style = diffLineStyle(line);
    return style ? paint(style, line) : line;
  });
}
