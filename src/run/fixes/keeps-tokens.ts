import type { FixDraft } from "../../analysis/fixes/fix-draft.ts";
import { Reader } from "../../languages/reader.ts";

/** Whether the fix changes only comments, doc strings and layout. */
export async function keepsTokens({ changes }: FixDraft): Promise<boolean> {
  const reader = new Reader();
  await reader.load(changes.map(({ path }) => path));

  return changes.every(({ before, after }) => {
    const [was, is] = [reader.view(before), reader.view(after)];
    return was !== undefined && was.root.form === is?.root.form;
  });
}
