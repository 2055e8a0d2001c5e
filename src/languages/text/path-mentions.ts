const pathLike = /[\p{L}\p{N}_$@~+*\-./\\]+/gu;
const webPage = /https?:\/\/[\w.-]+(\/[\w-]*)*(?![\w./-])/g;
const sourceExtension = /\.([cm]?[jt]s|[jt]sx|pyi?)$/;
const folderModules = new Set(["index", "__init__"]);

/**
 * The file names, without their extension, that `text` may refer to. Folders are mostly ignored, because aliases and
 * build steps change them. In prose, `logger.info` is not taken for a file; in a config it may name a handler in one.
 */
export function namedStems(text: string, isProse: boolean): string[] {
  const stems: string[] = [];

  for (const token of text.replace(webPage, "").match(pathLike) ?? []) {
    if (!/[./\\]/.test(token)) continue;

    const segments = token.replace(/[./\\]+$/, "").split(/[/\\]/);
    const name = segments.at(-1) ?? "";
    const isPath = segments.length > 1 || (isProse ? sourceExtension.test(name) : name.includes("."));
    if (!isPath) continue;

    const folder = segments.at(-2) ?? "";
    for (const stem of [name, withoutExtension(name)]) stems.push(stemInFolder(stem, folder));
  }
  return stems;
}

/** The stems by which other files may refer to the file at `path`. */
export function stemsOf(path: string): string[] {
  const [name = "", folder] = path.split("/").reverse();
  const stem = withoutExtension(name);
  // A config may pick files by the end of their names, as `.mobile.js` does.
  const ending = /(?<=.)\.[^.]+$/.exec(stem) ?? [];
  if (!folderModules.has(stem)) return [stem, ...ending];

  return folder ? [stem, folder, stemInFolder(stem, folder)] : [stem, stemInFolder(stem, "src")];
}

function stemInFolder(stem: string, folder: string): string {
  if (!folderModules.has(stem) || !/^[\p{L}\p{N}_]/u.test(folder)) return stem;
  return /^(dist|build|out|lib|src|source)$/.test(folder) ? `src/${stem}` : folder;
}

function withoutExtension(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, "");
}
