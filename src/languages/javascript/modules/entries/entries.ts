import picomatch from "picomatch";
import { anyOf } from "../../../../utils/any-of.ts";
import { memoize } from "../../../../utils/memoize.ts";
import type { Project } from "../project.ts";
import { asObject, stringsIn } from "../resolve/json.ts";
import type { Package } from "../resolve/packages.ts";
import {
  isBelow,
  isDeclarationFile,
  joinPath,
  matchStar,
  pathInside,
  withoutModuleExtension,
} from "../resolve/paths.ts";
import { entryTargets } from "../resolve/resolve.ts";
import { type Framework, frameworks } from "./frameworks.ts";

export interface Entries {
  /** What other packages can import, by the manifests. */
  published: Set<string>;
  /** Run from a command line. */
  programs: Set<string>;
  /** Started as a service, or loaded by a framework or tool. */
  hosted: Set<string>;
}

const programPath = anyOf({
  inTools: /^tools\//,
  inProgramFolder: /(^|\/)(\.?bin|scripts?|cli|examples?|demos?|samples?|bench(marks?)?)\//,
  namedAsProgram: /(^|\/)(cli|example|demo|bench(mark)?)\.\w+$/,
});
const toolPath = anyOf(
  {
    hidden: /(^|\/)\.[^/]/,
    withToolSuffix: /[.-](config|conf|setup|preset|workspace|bench|story|worker)\.([\w-]+\.)?\w+$/,
    namedForTool: /(^|\/)(\w*file(\.\w+)?|\w+rc|config)\.\w+$/,
  },
  "i",
);
const servedFolder = /(^|\/)(public|static|assets|www|wwwroot|templates?|docs?)\//;
const mainPath =
  /^((src|lib|source|app)\/)?(index|main|app|server|mod|sw|worker|preload|renderer|background|handler)\.\w+$/i;
// Compiled JSX imports its runtime unseen, and routers mark their files with a plus.
const compilerPath = /(^|\/)(jsx-(dev-)?runtime[./]|\+)/;
const serviceScript = /^(start|dev|serve|watch|preview)\b/;

export function findEntries(project: Project): Entries {
  const entries: Entries = { published: new Set(), programs: new Set(), hosted: new Set() };
  const add = (kind: keyof Entries, paths: string[]): void => {
    for (const path of paths) entries[kind].add(path);
  };

  for (const owner of project.packages.all) {
    const { folder, manifest } = owner;
    add(
      "published",
      publishedTargets(owner).flatMap((target) => filesOfTarget(project, joinPath(folder, target))),
    );
    add(
      "programs",
      stringsIn(manifest.bin).flatMap((target) => project.filesAt(joinPath(folder, target))),
    );

    for (const [name, script] of Object.entries(asObject(manifest.scripts))) {
      add(serviceScript.test(name) ? "hosted" : "programs", filesRunBy(project, folder, String(script)));
    }
  }

  const conventionsOf = memoize((owner: Package) => conventionMatcher(project, owner));
  for (const [path, { isProgram }] of project.modules) {
    const owners = project.packages.around(path);
    const inPackage = pathInside(owners[0]?.folder ?? "", path);
    if (isProgram || programPath.test(inPackage)) entries.programs.add(path);
    if (isHostedByName(inPackage) || owners.some((owner) => conventionsOf(owner)(path))) entries.hosted.add(path);
  }
  return entries;
}

export function frameworksOf({ tree, packages }: Project, { folder }: Package): Framework[] {
  const owners = packages.around(joinPath(folder, "package.json"));
  const isPresent = (sign: string): boolean =>
    owners.some(({ dependencies }) => dependencies.has(sign)) ||
    ["", ".config.js", ".config.mjs", ".config.ts"].some((ending) => tree.files.has(joinPath(folder, sign + ending)));
  return frameworks.filter(({ signs }) => signs.some(isPresent));
}

/** The files behind one target of `exports` or `main`, in which `*` stands for any subpath. */
export function filesOfTarget(project: Project, target: string): string[] {
  if (!target.includes("*")) return project.filesAt(target);

  const patterns = project.sourcePaths(target).map(withoutModuleExtension);
  const matches = (path: string): boolean =>
    project.tree.files.get(path)?.role !== "test" &&
    patterns.some((pattern) => matchStar(pattern, withoutModuleExtension(path)) !== undefined);
  return [...project.modules.keys()].filter(matches);
}

function publishedTargets({ manifest }: Package): string[] {
  // A target that ends in a slash is the older spelling of a wildcard.
  const targets = entryTargets(manifest).map((target) =>
    target.endsWith("/") && manifest.exports ? `${target}*` : target,
  );
  return targets.length > 0 ? targets : ["index.js"];
}

function filesRunBy(project: Project, folder: string, script: string): string[] {
  const isRunner = /(^|[\s/])(node|nodemon|tsx|ts-node[\w-]*|bun|deno|babel-node|vite-node|jiti|zx)\s/;
  const words = script
    .split(/&&|\|\||[;|]/)
    .flatMap((command) => (isRunner.test(command) ? command.split(/[\s="']+/) : []));
  return words
    .filter((word) => /\w/.test(word) && !word.startsWith("-"))
    .flatMap((word) => project.filesAt(joinPath(folder, word)));
}

function isHostedByName(inPackage: string): boolean {
  const isAtTop = !inPackage.includes("/");
  const isToolFile = toolPath.test(inPackage) && (isAtTop || /(^|\/)\.|[.-]\w+\.\w+$/.test(inPackage));
  return (
    isToolFile ||
    isDeclarationFile(inPackage) ||
    servedFolder.test(inPackage) ||
    compilerPath.test(inPackage) ||
    mainPath.test(inPackage)
  );
}

function conventionMatcher(project: Project, owner: Package): (path: string) => boolean {
  const globs = frameworksOf(project, owner).flatMap(({ entries }) => entries.flatMap((glob) => [glob, `src/${glob}`]));
  const matches = picomatch(globs, { dot: true });
  return (path) => isBelow(owner.folder, path) && matches(pathInside(owner.folder, path));
}
