import type { Analyzer } from "../analyzer.ts";
import type { Rule } from "../rule.ts";
import type { FixDraft } from "./fix-draft.ts";
import { type FixScope, fixFile } from "./fix-file.ts";

// One fix can make another possible, such as deleting a file that only a deleted file imported, so the rules repeat.
const maxRepeats = 20;

/**
 * Yields the fixes of `rules` until none is left. The caller applies a fix to the analyzer before it takes the next,
 * or else narrows `scope` so that the fix is not offered again.
 */
export function* ruleFixes(analyzer: Analyzer, rules: readonly Rule[], scope: FixScope): Generator<FixDraft> {
  for (let count = 0, hasFixed = true; hasFixed && count < maxRepeats; count++) {
    hasFixed = false;

    for (const rule of rules) {
      analyzer.refresh();
      for (const file of [...analyzer.tree.files.values()]) {
        const draft = fixFile(analyzer, rule, file, scope);
        if (!draft) continue;

        yield draft;
        hasFixed = true;
        if (rule.addsImports) analyzer.refresh();
      }
    }
  }
}
