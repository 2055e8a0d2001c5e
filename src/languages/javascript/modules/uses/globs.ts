import picomatch from "picomatch";
import { memoize } from "../../../../utils/memoize.ts";
import type { Project } from "../project.ts";
import { withoutModuleExtension } from "../resolve/paths.ts";

const globCharacter = /[*{?[]|[@+]\(/;
const extensionPattern =
  /\.?(\{[^{}]*[jt]s[^{}]*\}|[@+]?\([^()]*[jt]s[^()]*\)|\[[jt]{2}\]sx?\??|\?\(\w\)[jt]s|\.[cm]?[jt]sx?)$/;

/** Finds the modules in a folder, or those that match a glob from the repository's root, whatever their extension. */
export function moduleFinder(project: Project): (location: string) => string[] {
  return memoize((location: string) => {
    // A folder's name may look like a glob, as `[id]` does.
    const inFolder = project.modulesIn(location.replace(/\/?\*\*$/, ""));
    if (inFolder.length > 0 || !globCharacter.test(location)) return inFolder;

    const candidates = project.modulesIn(baseFolderOf(location));
    if (candidates.length === 0) return candidates;

    const matches = picomatch([location, location.replace(extensionPattern, "") || "*"], { dot: true });
    return candidates.filter((path) => matches(path) || matches(withoutModuleExtension(path)));
  });
}

/** The part of a glob before its first pattern. */
export function baseFolderOf(location: string): string {
  const segments = location.split("/");
  const firstPattern = segments.findIndex((segment) => globCharacter.test(segment));
  return firstPattern === -1 ? location : segments.slice(0, firstPattern).join("/");
}

/** Whether a glob picks files by more than their extension, as `*.entity.ts` does. */
export function picksByName(location: string): boolean {
  const name = location.slice(location.lastIndexOf("/") + 1);
  return (
    name.includes("*") &&
    /[a-z]{3}/i.test(name.replace(extensionPattern, "").replace(/\{.*\}|\.(json|css|html|vue|svelte|mdx)$/, ""))
  );
}
