import { posix } from "node:path";
import type { FixDraft } from "../../analysis/fixes/fix-draft.ts";
import type { PassName } from "../../passes/pass.ts";
import { count, printable } from "../../utils/text.ts";

const width = 72;

export function commitMessage(pass: PassName, draft: FixDraft): string {
  const paths = draft.changes.map(({ path }) => inert(path));
  const places =
    paths.length === 1 ? [...paths, ...paths.map((path) => posix.basename(path))] : [count(paths.length, "file")];
  const subjects = places.map((place) => `refactor(${pass}): ${inert(draft.subject)} in ${place}`);

  return [
    subjects.find((subject) => subject.length <= width) ?? subjects.at(-1),
    "",
    wrap(inert(draft.why)),
    "",
    `Slopfix-Id: ${draft.id}`,
    `Slopfix-Rule: ${draft.rule}`,
    `Slopfix-Evidence: ${draft.evidence}`,
    `Slopfix-Findings: ${draft.findings.join(" ")}`,
    "",
  ].join("\n");
}

// Forges act on commit messages: a file name must not close an issue, mention someone or skip CI.
function inert(text: string): string {
  return printable(text).replace(
    /#(?=\d)|(?<=\bGH)-(?=\d)|(?<![\w/`])@(?=\w)|\[(?=(skip|ci|no|actions) )/gi,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function wrap(text: string): string {
  return text.replace(new RegExp(`(?=.{${width + 1}})(.{1,${width}}|\\S+) `, "gy"), "$1\n");
}
