import type { SourceFile } from "../../../languages/source/source-tree.ts";

const declaration = /\b(?:function\*?|class)\s+([\w$]+)|\b(?:const|let|var)\s+([\w$]+)\s*=\s*(?:async\s*)?\(/g;
const phrase = /(["'])([^"'\n./@][^"'\n]{7,})\1/g;

/**
 * Whether a script holds the code of one of `sources`, as a bundle does, whatever its name. A compiler changes much,
 * but keeps the names of functions and classes, and the strings.
 */
export function holdsCodeOf(text: string, sources: SourceFile[]): boolean {
  const declared = namesDeclaredIn(text);
  if (declared.size === 0) return false;

  return sources.some((source) => {
    const names = [...namesDeclaredIn(source.text)];
    const shared = names.filter((name) => declared.has(name)).length;
    if (shared === 0 || 3 * shared < 2 * names.length) return false;

    // One common name, such as `main`, may be chance.
    return shared > 1 || [...source.text.matchAll(phrase)].some(([, , words = ""]) => text.includes(words));
  });
}

function namesDeclaredIn(text: string): Set<string> {
  return new Set([...text.matchAll(declaration)].map(([, named, assigned = ""]) => named ?? assigned));
}
