/** How often `word` stands alone in `text`, in code, strings and comments alike. */
export function countWord(text: string, word: string): number {
  return offsetsOfWord(text, word).length;
}

export function offsetsOfWord(text: string, word: string): number[] {
  const offsets: number[] = [];
  const isPartOfWord = (offset: number): boolean => /\w/.test(text.charAt(offset));

  for (let at = text.indexOf(word); at !== -1 && word !== ""; at = text.indexOf(word, at + word.length)) {
    if (!isPartOfWord(at - 1) && !isPartOfWord(at + word.length)) offsets.push(at);
  }
  return offsets;
}
