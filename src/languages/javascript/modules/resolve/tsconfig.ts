import picomatch from "picomatch";
import { reachable } from "../../../../utils/graphs.ts";
import { groupByEach } from "../../../../utils/group-by.ts";
import { memoize } from "../../../../utils/memoize.ts";
import { foldersAbove } from "../../../../utils/paths.ts";
import type { SourceTree } from "../../../source/source-tree.ts";
import { asObject, type JsonObject, parseObject, stringsIn } from "./json.ts";
import type { Packages } from "./packages.ts";
import { folderOf, isBelow, isRelative, joinPath, packageNameOf } from "./paths.ts";

/** A tsconfig with everything that it extends. Folders and patterns start at the repository's root. */
export interface TsConfig {
  path: string;
  options: JsonObject;
  /** The folder that `options.paths` is relative to when there is no `baseUrl`. */
  pathsFolder: string;
  include?: string[];
  files?: string[];
  /** False if it, or a config that it extends, could not be read. */
  isComplete: boolean;
}

export interface TsConfigs {
  /** The configs that may compile `path`: those that the nearest folder with one holds or references. */
  of(path: string): TsConfig[];
  /** Every config in a folder above `path`. */
  above(path: string): TsConfig[];
}

const configName = /(^|\/)([tj]sconfig([.-][\w.-]+)?\.json|deno\.jsonc?)$/;
const baseName = /[.-](base|common|shared)\.json$/;
const folderOptions = ["baseUrl", "outDir", "rootDir", "declarationDir"];

export function readTsConfigs(tree: SourceTree, packages: Packages): TsConfigs {
  const pathsByFolder = groupByEach(tree.files.keys(), (path) => (configName.test(path) ? [folderOf(path)] : []));

  function readTracked(path: string): Found | undefined {
    const file = tree.files.get(path);
    const json = file && parseObject(file.text);
    return json && { path, json };
  }

  function findBase(from: string, specifier: string): Found | undefined {
    const name = packageNameOf(specifier) ?? "";
    const workspace = packages.named(name)[0];

    for (const spelling of [specifier, `${specifier}.json`, `${specifier}/tsconfig.json`]) {
      const path = workspace
        ? joinPath(workspace.folder, spelling.slice(name.length))
        : joinPath(folderOf(from), spelling);
      const located = workspace || isRelative(specifier) ? path : `node_modules/${spelling}`;
      const installed = located.replace(/^.*node_modules\//, "");
      const found = installed === located ? readTracked(path) : packages.readInstalled(from, installed);
      if (found) return found;
    }
    return undefined;
  }

  function load(found: Found | undefined, chain: string[]): TsConfig {
    const [path = ""] = chain;
    if (!found || chain.indexOf(found.path, 1) > 0) return { path, options: {}, pathsFolder: "", isComplete: false };

    const bases = stringsIn(found.json.extends).map((base) => load(findBase(found.path, base), [...chain, found.path]));
    return [...bases, ownSettings(found, path)].reduce(inherit);
  }

  const configAt = memoize((path: string) => load(readTracked(path), [path]));
  const inFolder = memoize((folder: string) => {
    const paths = reachable(pathsByFolder.get(folder) ?? [], (path) => referencesOf(readTracked(path)));
    return [...paths].map(configAt);
  });
  const matcherOf = memoize(includeMatcher);

  function compilersOf(path: string): TsConfig[] {
    for (const folder of foldersAbove(path)) {
      const including = inFolder(folder).filter((config) => matcherOf(config)(path));
      const leaves = including.filter((config) => !baseName.test(config.path));
      if (including.length > 0) return leaves.length > 0 ? leaves : including;
    }
    return (
      foldersAbove(path)
        .map(inFolder)
        .find((configs) => configs.length > 0) ?? []
    );
  }

  return { of: memoize(compilersOf), above: memoize((path: string) => foldersAbove(path).flatMap(inFolder)) };
}

function referencesOf(found: Found | undefined): string[] {
  const paths = stringsIn(found?.json.references).map((path) => joinPath(folderOf(found?.path ?? ""), path));
  return paths.map((path) => (path.endsWith(".json") ? path : joinPath(path, "tsconfig.json")));
}

interface Found {
  path: string;
  json: JsonObject;
}

function ownSettings({ path, json }: Found, leafPath: string): TsConfig {
  const rooted = (value: string): string =>
    value.startsWith("${configDir}")
      ? joinPath(folderOf(leafPath), value.slice("${configDir}".length))
      : joinPath(folderOf(path), value);

  const options = { ...asObject(json.compilerOptions) };
  for (const name of folderOptions) {
    if (typeof options[name] === "string") options[name] = rooted(options[name]);
  }
  return {
    path: leafPath,
    options,
    pathsFolder: folderOf(path),
    isComplete: true,
    ...("include" in json && { include: stringsIn(json.include).map(rooted) }),
    ...("files" in json && { files: stringsIn(json.files).map(rooted) }),
  };
}

function inherit(base: TsConfig, own: TsConfig): TsConfig {
  return {
    ...base,
    ...own,
    options: { ...base.options, ...own.options },
    pathsFolder: own.options.paths ? own.pathsFolder : base.pathsFolder,
    isComplete: base.isComplete && own.isComplete,
  };
}

// `exclude` is ignored: an excluded file is still compiled once another imports it.
function includeMatcher({ path: configPath, include, files }: TsConfig): (path: string) => boolean {
  if (!include) return (path) => files?.includes(path) ?? isBelow(folderOf(configPath), path);

  const matchesGlob = picomatch(include.filter(Boolean));
  return (path) => files?.includes(path) || include.some((folder) => isBelow(folder, path)) || matchesGlob(path);
}
