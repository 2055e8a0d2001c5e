import { posix } from "node:path";
import { maskSecrets } from "../../languages/text/secrets.ts";
import type { PassName } from "../../passes/pass.ts";
import { readPackageFile } from "../../utils/package-files.ts";
import { foldersAbove } from "../../utils/paths.ts";
import { mayShow } from "../../verify/guards/files.ts";
import { type Files, linesOf } from "../answers/hunks.ts";

const maxConventionCharacters = 6000;

export function instructionsFor(pass: PassName): string {
  return `${readPackageFile("prompts/shared.md")}\n${readPackageFile(`prompts/${pass}.md`)}`.trimEnd();
}

/** The notes that the repository keeps for agents, in the root and the folders of `paths`, each as a quotation. */
export function conventionsFor(paths: string[], files: Files): string[] {
  const folders = new Set(paths.flatMap((path) => foldersAbove(path).reverse()));
  const candidates = [...folders].flatMap((folder) =>
    ["AGENTS.md", "CLAUDE.md"].map((name) => posix.join(folder, name)),
  );
  const notes = [...candidates, ...[...folders].map((folder) => posix.join(folder, ".slopfix/prompt.md"))]
    .map((path) => files.get(path))
    .filter(mayShow);

  return notes
    .filter((note, index) => note.text.trim() !== "" && notes.findIndex(({ text }) => text === note.text) === index)
    .map(({ path, text }) => `From ${path}:\n\n${quote(maskSecrets(text))}`);
}

function quote(text: string): string {
  const isCut = text.length > maxConventionCharacters;
  const lines = isCut
    ? [...linesOf(text.slice(0, maxConventionCharacters)).slice(0, -1), "[the rest is left out]"]
    : linesOf(text);
  return lines.map((line) => `> ${line}`.trimEnd()).join("\n");
}
