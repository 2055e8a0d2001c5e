import { filesOfTarget, frameworksOf } from "./entries.ts";
import { plainCommands } from "./frameworks.ts";
import { asObject, stringsIn } from "./json.ts";
import { memoize, once } from "./memoize.ts";
import type { Package } from "./packages.ts";
import { isRelative, joinPath, packageNameOf, pathInside } from "./paths.ts";
import type { Project } from "./project.ts";

const asset =
  /\.(?![cm]?[jt]sx?$)(css|s[ac]ss|less|svg|png|jpe?g|gif|webp|avif|ico|woff2?|json|wasm|node|txt|md|html|ya?ml)(\?.*)?$/;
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

    const [, , folder] = conventionalFolder.exec(pathInside(owner.folder, path)) ?? [];
    return (
      doubtAbout(owner) ??
      (folder && project.importersOf(path).size === 0 ? `frameworks load files in ${folder}/ by their place` : null)
    );
  };
}

/** Whether users of a published package can import any of its files by path. */
export function allowsDeepImports({ manifest }: Package): boolean {
  return manifest.private !== true && manifest.name !== undefined && !manifest.exports;
}

function manifestDoubt(project: Project, owner: Package): string | undefined {
  const { folder, manifest, isBroken } = owner;
  if (isBroken) return "its package.json does not parse";
  if (allowsDeepImports(owner))
    return "the package is published without an exports map, so its users can import any file";

  const targets = stringsIn([manifest.exports ?? manifest.main, manifest.bin]).filter(
    (target) => !asset.test(target) && !/\.d\.[cm]?ts$/.test(target),
  );
  const lost = targets.find((target) => filesOfTarget(project, joinPath(folder, target)).length === 0);
  if (lost !== undefined) return `the source of the package's entry ${lost} was not found`;

  const hasEntry = targets.length > 0 || launchCommands(owner).length > 0 || frameworksOf(project, owner).length > 0;
  return hasEntry ? undefined : "its package.json names no entry";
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
  const isPrefix = (word: string): boolean => word.includes("=") || /^(-|(npx|bunx|cross-env|env)$)/.test(word);

  return scripts
    .flatMap(([, script]) => String(script).split(/&&?|\|\|?|;/))
    .flatMap(
      (command) =>
        command
          .trim()
          .split(/\s+/)
          .find((word) => !isPrefix(word)) || [],
    )
    .filter((command) => !command.includes("/"));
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
