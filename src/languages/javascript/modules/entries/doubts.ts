import { memoize, once } from "../../../../utils/memoize.ts";
import { hasDefaultExport } from "../facts/facts.ts";
import type { Project } from "../project.ts";
import { asObject, stringsIn } from "../resolve/json.ts";
import type { Package } from "../resolve/packages.ts";
import {
  folderOf,
  isBelow,
  isDeclarationFile,
  isRelative,
  joinPath,
  packageNameOf,
  pathInside,
} from "../resolve/paths.ts";
import { filesOfTarget, frameworksOf } from "./entries.ts";
import { plainCommands } from "./frameworks.ts";

const asset =
  /\.(?![cm]?[jt]sx?$)(css|s[ac]ss|less|svg|png|jpe?g|gif|webp|avif|ico|woff2?|json|wasm|node|txt|md|html|ya?ml)(\?.*)?$/;
const sourceFolder = /^(src|lib|source|app|components|hooks|utils|helpers|services)\//;
const conventionalFolder =
  /(^|\/)(pages|routes|api|functions|plugins|commands|handlers|jobs|tasks|workers|lambdas?|seeds?|seeders|controllers|listeners|resolvers|locales?|layouts|middlewares?|extensions|generators|rules|themes?)\//;

/** Why code outside the graph might use a file or its exports; null where the world is closed. */
export function doubtFinder(project: Project): (path: string) => string | null {
  const gaps = once(() => gapsByPackage(project));
  const doubtAbout = memoize(
    (owner: Package) => manifestDoubt(project, owner) ?? gaps().get(owner) ?? commandDoubt(project, owner),
  );

  return (path) => {
    const [owner] = project.packages.around(path);
    if (!owner) return "no package.json says where the code is entered";

    return doubtAbout(owner) ?? placeDoubt(project, owner, path) ?? null;
  };
}

/** Whether users of a published package can import any of its files by path. */
export function allowsDeepImports({ manifest }: Package): boolean {
  return manifest.private !== true && manifest.name !== undefined && !manifest.exports;
}

/** An entry that the manifest names, and for which no source was found. */
function lostEntry(project: Project, owner: Package): string | undefined {
  return codeTargets(owner).find((target) => filesOfTarget(project, joinPath(owner.folder, target)).length === 0);
}

function codeTargets({ manifest }: Package): string[] {
  const targets = stringsIn([manifest.exports ?? manifest.main, manifest.bin]);
  return targets.filter((target) => !asset.test(target) && !isDeclarationFile(target));
}

function manifestDoubt(project: Project, owner: Package): string | undefined {
  if (owner.isBroken) return "its package.json does not parse";
  if (allowsDeepImports(owner))
    return "the package is published without an exports map, so its users can import any file";

  const lost = lostEntry(project, owner);
  if (lost !== undefined) return `the source of the package's entry ${lost} was not found`;

  const hasEntry =
    codeTargets(owner).length > 0 || launchCommands(owner).length > 0 || frameworksOf(project, owner).length > 0;
  return hasEntry ? undefined : "its package.json names no entry";
}

function placeDoubt(project: Project, owner: Package, path: string): string | undefined {
  const twin = project
    .filesAt(path)
    .find((other) => other !== path && project.tree.files.get(other)?.role !== "generated");
  if (twin) return `${twin} may describe or replace it`;
  if (project.importersOf(path).size > 0) return undefined;

  const inPackage = pathInside(owner.folder, path);
  const [, , folder] = conventionalFolder.exec(inPackage) ?? [];
  if (!sourceFolder.test(inPackage)) return "it lies outside the source folders, where a tool may look for it";
  if (isFolderImported(project, folderOf(path))) return undefined;
  if (folder) return `frameworks load files in ${folder}/ by their place`;

  // What a loader finds by convention it mostly takes as a default export.
  const mayBeLoaded = hasDefaultExport(project.modules.get(path)) && inPackage.split("/").length > 2;
  return mayBeLoaded ? "nothing in its folder is imported, so a loader may read the folder" : undefined;
}

/** Whether most of a folder's modules are imported from outside it, which a folder that a loader reads has no need of. */
function isFolderImported(project: Project, folder: string): boolean {
  const paths = project.modulesIn(folder).filter((path) => folderOf(path) === folder);
  const isOutsider = (path: string): boolean =>
    !isBelow(folder, path) && project.tree.files.get(path)?.role === "source";
  return paths.filter((path) => [...project.importersOf(path)].some(isOutsider)).length * 2 >= paths.length;
}

function commandDoubt(project: Project, owner: Package): string | undefined {
  const known = frameworksOf(project, owner).flatMap(({ signs, commands = [] }) => [...signs, ...commands]);
  const unknown = launchCommands(owner).find((command) => !plainCommands.has(command) && !known.includes(command));
  return unknown && `the package is run by ${unknown}, which may load files by convention`;
}

function launchCommands({ manifest }: Package): string[] {
  const scripts = Object.entries(asObject(manifest.scripts)).filter(([name]) =>
    /^(start|dev|serve|build|deploy)\b/.test(name),
  );

  return scripts
    .flatMap(([, script]) => String(script).split(/&&?|\|\|?|;/))
    .flatMap((command) => programOf(command) || [])
    .filter((program) => !program.includes("/"));
}

function programOf(command: string): string | undefined {
  const isPrefix = (word: string): boolean => word.includes("=") || /^(-|(npx|bunx|cross-env|env)$)/.test(word);
  const words = command.trim().split(/\s+/);
  return words.find((word) => !isPrefix(word));
}

/** A hole in what is known of a file puts its own package in doubt, and one that it tries to import from. */
function gapsByPackage(project: Project): Map<Package, string> {
  const gaps = new Map<Package, string>();
  const note = (owners: Package[], gap: string): void => {
    for (const owner of owners) if (!gaps.has(owner)) gaps.set(owner, gap);
  };
  const isOurs = (path: string): boolean => !/^(vendored|generated)$/.test(project.tree.files.get(path)?.role ?? "");

  for (const path of project.unparsed.filter(isOurs))
    note(project.packages.around(path).slice(0, 1), `${path} could not be parsed`);

  for (const [path, { imports, hasOpaqueLoad }] of project.modules) {
    if (!isOurs(path)) continue;

    const owners = project.packages.around(path).slice(0, 1);
    if (hasOpaqueLoad) note(owners, `${path} loads a module by a computed path`);
    for (const { specifier } of imports.filter((each) => isUnresolved(project, path, each.specifier))) {
      const named = project.packages.named(packageNameOf(specifier) ?? "");
      note([...owners, ...named], `${path} imports ${specifier}, which could not be resolved`);
    }
  }
  return gaps;
}

function isUnresolved(project: Project, from: string, specifier: string): boolean {
  const resolution = project.resolve(from, specifier);
  if (asset.test(specifier)) return false;
  if (resolution.kind !== "package")
    return resolution.kind === "unresolved" && !(isRelative(specifier) && /\/(\$types|\+types\/.*)$/.test(specifier));

  // A bundler's alias looks like a package that nobody declared, and leads to a name in the sources.
  const owners = project.packages.around(from);
  if (owners.some(({ dependencies }) => dependencies.has(resolution.name))) return false;
  return project.hasModuleNamed(specifier.slice(specifier.lastIndexOf("/") + 1));
}
