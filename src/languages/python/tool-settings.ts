import picomatch from "picomatch";
import { defineIndex } from "../project-index.ts";
import type { SourceTree } from "../source/source-tree.ts";
import { text } from "../text/language.ts";

const blackDefault = 88;
// Ruff writes `"glob" = ["F401"]`, and Flake8 `glob: F401`.
const ignoreEntry = /["']([^"'\n]+)["'] *= *(\[[^\]]*\])|(?<!\S)(\S+?) *: *((?:[A-Z]\d*[, ]*)+)/g;
const settingsFiles = ["ruff.toml", ".ruff.toml", "pyproject.toml", ".flake8", "setup.cfg", "tox.ini"];

export const toolSettings = defineIndex({
  name: "python-tool-settings",
  language: text,
  collect: () => null,
  build: ({ tree }) => ({
    /** The width at which Black or Ruff would wrap the file. */
    lineWidth(path: string): number {
      const widths = settingsFor(tree, path).map((each) => /^line[-_]length *= *(\d+)/m.exec(each.text)?.[1]);
      return Number(widths.find(Boolean) ?? blackDefault);
    },
    /** Whether `per-file-ignores` of Ruff or Flake8 switches a check such as F401 off for the file. */
    ignores: (path: string, code: string): boolean =>
      settingsFor(tree, path).some((each) => isIgnored(each.text, path.slice(each.folder.length), code)),
  }),
});

/** Nearest first. */
function settingsFor(tree: SourceTree, path: string): { folder: string; text: string }[] {
  const folders = path.split("/").map((_, depth, parts) => [...parts.slice(0, depth), ""].join("/"));
  return folders.toReversed().flatMap((folder) =>
    settingsFiles.flatMap((name) => {
      const file = tree.files.get(folder + name);
      return file ? { folder, text: file.text } : [];
    }),
  );
}

function isIgnored(settings: string, path: string, code: string): boolean {
  const entries = settings.matchAll(ignoreEntry);

  return [...entries].some(([, quoted, list, bare, codes]) => {
    const pattern = (quoted ?? bare ?? "").replace(/^\.\//, "");
    return (list ?? codes ?? "").includes(code) && picomatch.isMatch(path, [pattern, `**/${pattern}`], { bash: true });
  });
}
