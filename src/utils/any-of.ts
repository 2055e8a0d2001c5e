/** One pattern that matches where any of `parts` does. Their names are for the reader, and their own flags are dropped. */
export function anyOf(parts: Record<string, RegExp>, flags = ""): RegExp {
  const sources = Object.values(parts).map(({ source }) => source);
  return new RegExp(sources.join("|"), flags);
}
