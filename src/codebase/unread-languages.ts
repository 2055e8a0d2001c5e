import { otherLanguageOf } from "../languages/other-languages.ts";
import { unreadText } from "../languages/source/encoding.ts";
import { countFilledLines } from "../languages/source/lines.ts";
import type { SourceTree } from "../languages/source/source-tree.ts";

export interface UnreadLanguage {
  /** Its name, such as "Elixir". */
  language: string;
  files: number;
  /** Those that are not blank. A file that is too large to open adds none. */
  lines: number;
}

/** The programming languages of the selected source files that no rule reads, the one with most lines first. */
export function unreadLanguages(tree: SourceTree, isSelected: (path: string) => boolean): UnreadLanguage[] {
  const byName = new Map<string, UnreadLanguage>();

  for (const file of tree.files.values()) {
    const language = file.role === "source" ? otherLanguageOf(file) : undefined;
    if (!language || !isSelected(file.path)) continue;

    const lines = countFilledLines(file.text);
    if (lines === 0 && file.unread !== unreadText.tooLarge.unread) continue;

    const sum = byName.get(language) ?? { files: 0, lines: 0 };
    byName.set(language, { language, files: sum.files + 1, lines: sum.lines + lines });
  }
  return [...byName.values()].sort((a, b) => b.lines - a.lines);
}
