import { Reader } from "../../../src/languages/reader.ts";
import { createSourceFile } from "../../../src/languages/source/source-file.ts";
import type { PassName } from "../../../src/passes/pass.ts";
import { passes } from "../../../src/passes/passes.ts";
import { judge } from "../../../src/verify/guards/judge.ts";
import { ProjectState } from "../../../src/verify/parsed-edit/project-state.ts";
import { edited } from "../../agents/harness.ts";
import { analyze } from "../../support/rule-tester.ts";

export async function openProject(files: Record<string, string>) {
  const analyzer = await analyze(
    files,
    passes.flatMap(({ rules }) => rules),
  );
  const reader = new Reader();
  await reader.load(Object.keys(files));
  return new ProjectState(analyzer, reader);
}

/** Each edit is a list of passages and what replaces them, a new file's text, or null to delete the file. */
export async function verdictOn(
  pass: PassName,
  files: Record<string, string>,
  edits: Record<string, string[] | string | null>,
) {
  const project = await openProject({
    "package.json": '{ "private": true, "type": "module", "main": "src/index.js" }',
    ...files,
  });
  const changes = Object.entries(edits).map(([path, edit]) => {
    const text = Array.isArray(edit) ? edited(files[path]!, edit) : edit;
    return {
      path,
      before: project.file(path),
      after: text === null ? undefined : createSourceFile(path, { text, hasBom: false }),
    };
  });

  const verdict = judge(pass, project, changes, () => changes);
  return verdict.kind === "refused" ? verdict.reason : verdict.kind === "shape" ? `shape: ${verdict.shape}` : "rewrite";
}
