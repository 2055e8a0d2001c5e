import { formatPatch, type StructuredPatch, structuredPatch } from "diff";
import type { FileChange, FixDraft } from "../../analysis/fixes/fix-draft.ts";
import { encodeText } from "../../languages/source/encoding.ts";
import { maskSecrets } from "../../languages/text/secrets.ts";
import type { PassName } from "../../passes/pass.ts";
import type { FixRecord } from "../result.ts";

export function describeFix(pass: PassName, draft: FixDraft): FixRecord {
  const patches = draft.changes.map(patchOf);
  const lines = patches.flatMap(({ hunks }) => hunks.flatMap((hunk) => hunk.lines));

  return {
    id: draft.id,
    pass,
    rule: draft.rule,
    subject: draft.subject,
    files: draft.changes.map(({ path }) => path),
    findings: draft.findings,
    status: "committed",
    evidence: draft.evidence,
    commit: null,
    reason: null,
    linesAdded: lines.filter((line) => line.startsWith("+")).length,
    linesDeleted: lines.filter((line) => line.startsWith("-")).length,
    diff: maskSecrets(formatPatch(patches)),
  };
}

/** The exact change, for `git apply`. */
export function applicablePatch(draft: FixDraft): string {
  return formatPatch(draft.changes.map(patchOf));
}

function patchOf({ path, before, after }: FileChange): StructuredPatch {
  const [oldText = "", newText = ""] = [before, after].map((file) => file && encodeText(file).toString());
  const oldName = before ? `a/${path}` : "/dev/null";
  const newName = after ? `b/${path}` : "/dev/null";

  const patch = structuredPatch(oldName, newName, oldText, newText, undefined, undefined, { context: 3 });
  return { ...patch, isGit: true, isCreate: !before, isDelete: !after };
}
