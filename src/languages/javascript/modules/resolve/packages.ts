import { readFileSync } from "node:fs";
import { join } from "node:path";
import { memoize } from "../../../../utils/memoize.ts";
import { foldersAbove } from "../../../../utils/paths.ts";
import type { SourceTree } from "../../../source/source-tree.ts";
import { asObject, type JsonObject, parseObject } from "./json.ts";
import { folderOf, joinPath } from "./paths.ts";

export interface Package {
  folder: string;
  /** Empty when the manifest `isBroken`. */
  manifest: JsonObject;
  isBroken: boolean;
  dependencies: Set<string>;
}

export interface Packages {
  all: Package[];
  named(name: string): Package[];
  /** The packages that hold `path`, innermost first. A package.json that only sets `type` or an entry is not one. */
  around(path: string): Package[];
  /** The `type` that Node would read for `path`. */
  moduleTypeOf(path: string): unknown;
  /** A file of an installed package, such as `react/package.json`, as `from` would find it. */
  readInstalled(from: string, file: string): { path: string; json: JsonObject } | undefined;
  /** The text at a path that `readInstalled` led to. */
  readInstalledText(path: string): string | undefined;
}

const dependencyFields = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
const packageFields = ["name", "private", "scripts", "exports", "imports", "bin", "workspaces", ...dependencyFields];

export function readPackages(tree: SourceTree): Packages {
  const byFolder = new Map<string, Package>();
  const byName = new Map<unknown, Package[]>();

  for (const { path, text } of tree.files.values()) {
    if (!/(^|\/)package\.json$/.test(path)) continue;

    const found = toPackage(folderOf(path), parseObject(text));
    byFolder.set(found.folder, found);
    byName.set(found.manifest.name, [...(byName.get(found.manifest.name) ?? []), found]);
  }

  for (const [name, folder] of [...byFolder.values()].flatMap(linkedFolders)) {
    const linked = byFolder.get(folder);
    if (linked && linked.manifest.name !== name) byName.set(name, [...(byName.get(name) ?? []), linked]);
  }

  const manifestsAround = memoize((path: string) => foldersAbove(path).flatMap((folder) => byFolder.get(folder) ?? []));
  const readInstalledText = memoize((path: string) => readText(join(tree.root, path)));
  const readFromDisk = memoize((path: string) => parseObject(readInstalledText(path) ?? ""));
  return {
    all: [...byFolder.values()],
    named: (name) => byName.get(name) ?? [],
    around: memoize((path: string) => manifestsAround(path).filter(isWholePackage)),
    moduleTypeOf: (path) => manifestsAround(path)[0]?.manifest.type,
    readInstalledText,
    readInstalled(from, file) {
      const path = foldersAbove(from)
        .map((folder) => joinPath(folder, "node_modules", file))
        .find(readFromDisk);
      return path === undefined ? undefined : { path, json: readFromDisk(path) ?? {} };
    },
  };
}

function toPackage(folder: string, manifest: JsonObject | undefined): Package {
  const names = dependencyFields.flatMap((field) => Object.keys(asObject(manifest?.[field])));
  return { folder, manifest: manifest ?? {}, isBroken: !manifest, dependencies: new Set(names) };
}

/** A `file:` or `link:` dependency gives a folder a name, which need not be the one in its manifest. */
function linkedFolders({ folder, manifest }: Package): [name: string, folder: string][] {
  return dependencyFields
    .flatMap((field) => Object.entries(asObject(manifest[field])))
    .filter(([, range]) => /^(file|link):/.test(String(range)))
    .map(([name, range]) => [name, joinPath(folder, String(range).slice("file:".length))]);
}

function isWholePackage({ folder, manifest, isBroken }: Package): boolean {
  return folder === "" || isBroken || packageFields.some((field) => field in manifest);
}

function readText(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    // Dependencies need not be installed; callers then assume the worst.
    return undefined;
  }
}
