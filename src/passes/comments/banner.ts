import type { Note } from "../../languages/comments/notes.ts";

export interface Banner {
  note: Note;
  /** Empty for a bare rule. */
  title: string;
  /** It has more text than a title, or is one that tools may read. */
  isElaborate: boolean;
}

const rule = /^([-=*#~_/+─━═—]) ?(\1 ?){3,}$/;
const frame = /^[-=*#~/─━═—]{3,}\s*([\p{L}\p{N}].*?)\s*[-=*#~/─━═—]{3,}$/u;

/** A comment on lines of its own that is drawn with rules: `// =====` or `// ─── Title ───`. */
export function bannerOf(note: Note): Banner | undefined {
  if (note.isTrailing || !/([-=*#~_/+─━═—]) ?\1 ?\1/.test(note.text)) return undefined;

  const lines = note.lines.map((line) => line.trim()).filter(Boolean);
  const edges = [lines[0] ?? "", lines.at(-1) ?? ""];
  const isDrawnWithDelimiters = /^\/\*{5}/.test(note.text);
  if (!isDrawnWithDelimiters && !edges.some((line) => rule.test(line) || frame.test(line))) return undefined;

  const texts = lines.filter((line) => !rule.test(line)).map((line) => frame.exec(line)?.[1] ?? line);
  const title = (texts[0] ?? "").replace(/\s+[#*/]+$/, "");

  // Sphinx-Gallery and Jupytext start a cell at a row of hash signs.
  const mayDivideCells = /^#{20,}$/.test(note.text);
  const mayBeDocumentation = note.isDoc && !isDrawnWithDelimiters;
  const isTitle = title === "" || /^[\p{L}\p{N}]/u.test(title);
  return { note, title, isElaborate: texts.length > 1 || !isTitle || mayDivideCells || mayBeDocumentation };
}
