/** For long lists of names, which read better as a paragraph than one to a line. */
export function nameSet(names: string): ReadonlySet<string> {
  return new Set(names.trim().split(/\s+/));
}
