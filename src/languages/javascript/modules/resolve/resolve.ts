import { isBuiltin } from "node:module";
import { groupByEach } from "../../../../utils/group-by.ts";
import { memoize } from "../../../../utils/memoize.ts";
import type { SourceTree } from "../../../source/source-tree.ts";
import { asObject, isObject, type JsonObject, stringsIn } from "./json.ts";
import type { Package, Packages } from "./packages.ts";
import {
  folderOf,
  isBelow,
  isRelative,
  joinPath,
  matchStar,
  packageNameOf,
  pathInside,
  withoutModuleExtension,
} from "./paths.ts";
import type { TsConfig, TsConfigs } from "./tsconfig.ts";

/** `files` holds every file that the specifier may mean, under any platform, condition or build. */
type Resolution =
  | { kind: "files"; files: string[]; workspace?: string }
  | { kind: "builtin" }
  | { kind: "package"; name: string }
  | { kind: "unresolved" };

export interface Resolver {
  resolve(from: string, specifier: string): Resolution;
  /** The tracked files that `path` means, or that it is built from. */
  filesAt(path: string): string[];
  /** `path`, and the places of its sources if it is a build's output. They need not exist, and may hold a `*`. */
  sourcePaths(path: string): string[];
  /** Where a specifier points before extensions are tried. It may hold a `*`. */
  targetsOf(from: string, specifier: string): string[];
}

const outputFolder =
  /^(\.?(dist|build|out|output|lib|esm?\d*|es\d+|cjs|mjs|commonjs|umd|types|typings|dts|compiled)([-_.]\w+)?)\//;
const platformSuffix = /\.(ios|android|native|web|windows|macos|browser|node|electron)$/;
const entryFields = [
  "main",
  "module",
  "browser",
  "source",
  "types",
  "typings",
  "react-native",
  "svelte",
  "jsnext:main",
];

export function createResolver(tree: SourceTree, packages: Packages, configs: TsConfigs): Resolver {
  const byStem = groupByEach(tree.files.keys(), stemsAt);
  const packageByFolder = new Map(packages.all.map((each) => [each.folder, each]));

  function exactFiles(path: string): string[] {
    const twins = byStem.get(withoutModuleExtension(path)) ?? [];
    const named = tree.files.has(path)
      ? [path, ...twins]
      : [...twins, ...(tree.files.has(`${path}.json`) ? [`${path}.json`] : [])];
    if (named.length > 0) return named;

    const mains = entryFields.flatMap((field) => stringsIn(packageByFolder.get(path)?.manifest[field]));
    const inside = [...mains, "index"].flatMap((main) => sourcePaths(joinPath(path, main)));
    return inside.flatMap((each) => byStem.get(withoutModuleExtension(each)) ?? []);
  }

  function sourcePaths(path: string): string[] {
    const folder = packages.around(path)[0]?.folder ?? "";
    const configured = configs.above(path).flatMap((config) => sourcesUnder(config, path));
    const conventional = withoutOutputFolders(pathInside(folder, path)).flatMap((rest) =>
      ["src", "source", "lib", ""].map((root) => joinPath(folder, root, rest)),
    );
    return [path, ...configured, ...conventional];
  }

  function targetsOf(from: string, specifier: string): string[] {
    if (isRelative(specifier)) return [joinPath(folderOf(from), specifier)];

    const aliased = configs.of(from).flatMap((config) => aliasTargets(config, specifier));
    const imported = packages
      .around(from)
      .slice(0, 1)
      .flatMap((owner) => ownTargets(owner, specifier));
    const name = packageNameOf(specifier) ?? "";
    const inWorkspace = packages
      .named(name)
      .flatMap((owner) => exportTargets(owner, `.${specifier.slice(name.length)}`));
    return [...aliased, ...imported, ...inWorkspace];
  }

  const filesAt = memoize((path: string): string[] => {
    const exact = exactFiles(path);
    const isHandWritten =
      exact.some((file) => tree.files.get(file)?.role !== "generated") && !/(^|\/)(build|out)\//.test(path);
    return [...new Set(isHandWritten ? exact : sourcePaths(path).flatMap(exactFiles))];
  });

  function resolve(from: string, written: string): Resolution {
    const specifier = written.replace(/^.*!/, "").replace(/(?<=.)[?#].*$/, "");
    if (specifier.startsWith("node:")) return { kind: "builtin" };

    const name = packageNameOf(specifier);
    const isWorkspace = name !== undefined && packages.named(name).length > 0;
    const files = [...new Set(targetsOf(from, specifier).flatMap(filesAt))];
    if (files.length > 0) return { kind: "files", files, ...(isWorkspace && { workspace: name }) };

    if (isBuiltin(specifier)) return { kind: "builtin" };
    if (/^[a-z][\w-]*:/.test(specifier)) return { kind: "package", name: specifier };
    return name === undefined || isWorkspace ? { kind: "unresolved" } : { kind: "package", name };
  }

  const resolverIn = memoize((from: string) => memoize((specifier: string) => resolve(from, specifier)));
  return { resolve: (from, specifier) => resolverIn(from)(specifier), filesAt, sourcePaths, targetsOf };
}

/** The targets, from the package's folder, by which other packages enter it. */
export function entryTargets(manifest: JsonObject): string[] {
  const fields = [...entryFields, "exports", "unpkg", "jsdelivr", "typesVersions"];
  return [manifest, asObject(manifest.publishConfig)].flatMap((each) =>
    fields.flatMap((field) => stringsIn(each[field])),
  );
}

function stemsAt(path: string): Set<string> {
  const stem = withoutModuleExtension(path);
  return new Set(stem === path ? [] : [stem, stem.replace(platformSuffix, "")]);
}

function withoutOutputFolders(path: string): string[] {
  const rest = path.replace(outputFolder, "");
  return rest === path ? [] : [rest, ...withoutOutputFolders(rest)];
}

function sourcesUnder({ path: configPath, options, include = [] }: TsConfig, path: string): string[] {
  const inferredRoots = [folderOf(configPath), ...include.map((pattern) => pattern.replace(/\/?\*.*/, ""))];
  const roots = typeof options.rootDir === "string" ? [options.rootDir] : inferredRoots;

  return stringsIn([options.outDir, options.declarationDir])
    .filter((output) => isBelow(output, path))
    .flatMap((output) => roots.map((root) => joinPath(root, pathInside(output, path))));
}

function aliasTargets({ options, pathsFolder }: TsConfig, specifier: string): string[] {
  const baseUrl = typeof options.baseUrl === "string" ? options.baseUrl : undefined;
  const mapped = mapThrough(asObject(options.paths), specifier).map((target) =>
    joinPath(baseUrl ?? pathsFolder, target),
  );
  return baseUrl === undefined ? mapped : [...mapped, joinPath(baseUrl, specifier)];
}

function ownTargets({ folder, manifest }: Package, specifier: string): string[] {
  // Frameworks set these aliases up in generated configs, which git does not track.
  const conventional = {
    "@/*": ["src/*", "*"],
    "~/*": ["src/*", "app/*", "*"],
    "$lib/*": "src/lib/*",
    $lib: "src/lib",
  };
  return mapThrough({ ...conventional, ...asObject(manifest.imports) }, specifier).map((target) =>
    joinPath(folder, target),
  );
}

function exportTargets({ folder, manifest }: Package, subpath: string): string[] {
  const { exports } = manifest;
  const hasSubpaths = isObject(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  const mapped = mapThrough(hasSubpaths ? exports : { ".": exports }, subpath);
  return (mapped.length > 0 ? mapped : [subpath]).map((target) => joinPath(folder, target));
}

function mapThrough(map: JsonObject, specifier: string): string[] {
  return Object.entries(map).flatMap(([pattern, targets]) => {
    const star = matchStar(pattern, specifier);
    return star === undefined ? [] : stringsIn(targets).map((target) => target.replaceAll("*", () => star));
  });
}
