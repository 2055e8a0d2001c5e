/** How often `word` stands alone in `text`, in code, strings and comments alike. */
export function countWord(text: string, word: string): number {
  const isPartOfWord = (offset: number): boolean => /\w/.test(text.charAt(offset));

  let count = 0;
  for (let at = text.indexOf(word); at !== -1 && word !== ""; at = text.indexOf(word, at + word.length)) {
    if (!isPartOfWord(at - 1) && !isPartOfWord(at + word.length)) count++;
  }
  return count;
}
