/** The lines of a comment or docstring without delimiters, gutters and surrounding blank lines. Indentation stays. */
export function commentLines(comment: string): string[] {
  const trimmed = comment.trim();
  const isBlock = trimmed.startsWith("/*");
  const isDocstring = /^[ru]?("""|''')/i.test(trimmed);

  let lines: string[];
  if (isBlock) lines = withoutGutter(splitText(trimmed.replace(/^\/\*+(?!\/)|\*+\/$/g, "")));
  else if (isDocstring) lines = splitText(trimmed.replace(/^[ru]?("""|''')|("""|''')$/gi, ""));
  else lines = splitText(trimmed).map((line) => line.replace(/^\s*(\/\/|#)/, ""));

  const first = lines.findIndex((line) => line.trim() !== "");
  return first === -1 ? [] : lines.slice(first, lines.findLastIndex((line) => line.trim() !== "") + 1);
}

function splitText(text: string): string[] {
  return text.split("\n").map((line) => line.trimEnd());
}

function withoutGutter(lines: string[]): string[] {
  const hasGutter = lines.slice(1).every((line) => /^\s*(\*|$)/.test(line));
  return hasGutter ? lines.map((line) => line.replace(/^\s*\*/, "")) : lines;
}
