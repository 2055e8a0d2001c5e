import { posix } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { groupBy, groupByEach } from "../../../utils/group-by.ts";
import { foldersUpFrom, isWithin } from "../../../utils/paths.ts";
import { replaceFolder } from "../clone/move-paths.ts";
import { manifests, type ProjectFolder } from "../detect/project-folder.ts";

const fileName = /(?<![\w-])[\w-]*\.[\w.-]*\w/g;
const partOfPath = /[\w@$.\-/\])]$/;

/**
 * Those of `paths` that the output of a check in `project` names. Tools spell a path from the file system's root, from
 * the folder of the check, or from that of the package which they were started in.
 */
export function filesNamedIn(output: string, paths: string[], project: ProjectFolder): string[] {
  const text = replaceFolder(stripVTControlCharacters(output), project.cloneDir, "\0").replaceAll("\\", "/");
  const linesByName = groupByEach(text.split("\n"), (line) => new Set(line.slice(0, 2000).match(fileName)));

  const packageOf = (path: string): string =>
    foldersUpFrom(posix.dirname(path)).find((folder) => project.at(folder).has(...manifests)) ?? "";
  const fromPackage = (path: string): string => posix.relative(`/${packageOf(path)}`, `/${path}`);
  const namesakes = groupBy(
    paths.filter((path) => isWithin(project.folder, path)),
    fromPackage,
  );

  return paths.filter((path) => {
    const lines = linesByName.get(posix.basename(path).match(fileName)?.at(-1) ?? "") ?? [];
    const inPackage = fromPackage(path);
    const namesPackage = (line: string): boolean =>
      isWithin(project.folder, path) && (namesakes.get(inPackage)?.length === 1 || line.includes(packageOf(path)));

    return lines.some(
      (line) =>
        spells(line, `\0/${path}`) ||
        spells(line, posix.relative(`/${project.folder}`, `/${path}`)) ||
        (spells(line, inPackage) && namesPackage(line)),
    );
  });
}

function spells(line: string, path: string): boolean {
  const pieces = line.split(path);
  const isWhole = (before: string, after: string): boolean =>
    (path.startsWith("\0") || !partOfPath.test(before.replace(/(?<!\.)\.\/$/, ""))) && !/^\w/.test(after);
  return pieces.slice(1).some((after, index) => isWhole(pieces[index] ?? "", after));
}
