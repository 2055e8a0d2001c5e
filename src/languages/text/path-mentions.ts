const pathLike = /[\p{L}\p{N}_$@~+*\-./\\]+/gu;
const sourceExtension = /\.([cm]?[jt]s|[jt]sx|pyi?)$/;
const folderModules = new Set(["index", "__init__"]);

/**
 * The file names, without their extension, that `text` may refer to. Folders are mostly ignored, because aliases and
 * build steps change them. In prose, `logger.info` is not taken for a file; in a config it may name a handler in one.
 */
export function namedStems(text: string, isProse: boolean): string[] {
  const stems: string[] = [];

  for (const token of text.match(pathLike) ?? []) {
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
  return folderModules.has(stem) && folder ? [stem, folder] : [stem];
}

function stemInFolder(stem: string, folder: string): string {
  const isNamedFolder = /^[\p{L}\p{N}_]/u.test(folder) && !/^(dist|build|out|lib|src)$/.test(folder);
  return folderModules.has(stem) && isNamedFolder ? folder : stem;
}

function withoutExtension(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, "");
}
