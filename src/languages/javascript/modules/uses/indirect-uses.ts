import { groupByEach } from "../../../../utils/group-by.ts";
import { onlyListsNames } from "../../../text/mentions.ts";
import { stemsOf } from "../../../text/path-mentions.ts";
import type { Project } from "../project.ts";
import { stringsIn } from "../resolve/json.ts";
import { folderOf, joinPath, moduleExtensions, pathInside } from "../resolve/paths.ts";
import { baseFolderOf, moduleFinder, picksByName } from "./globs.ts";

/** What the file `from` says of modules that it may load. */
interface LoadHint {
  from: string;
  specifiers?: string[];
  globs?: string[];
  /** Strings that look like a folder or a glob. One that takes in all the sources is taken for something else. */
  guesses?: string[];
}

const componentFile = /\.(vue|svelte|astro|mdx|html?|marko|riot|gjs|gts|coffee|civet|res|imba)$/;
const settingsFile =
  /\.(jsonc?|json5|ya?ml|toml|sh|ps1|bat|cmd|tf|py|rb|go|php)$|(^|\/)(Makefile|Procfile|justfile|\.\w+rc)$/;
// Their globs choose what to check, and load nothing.
const checkerSettings =
  /(^|\/)(\.?([tj]sconfig|eslint|biome|oxlint|prettier|knip|codecov|nyc|c8|tailwind|stylelint|package-lock|pnpm-)[^/]*|\.github\/.*)$/;
// Their globs name entries, even where they take in all the sources.
const bundlerSettings = /(^|\/)(tsup|tsdown|esbuild|rollup|rolldown|webpack|rspack|build)(\.[\w-]+)*\.[cm]?[jt]s$/;
const bundlerCommand = /\b(tsup|tsdown|esbuild|rollup|rolldown|parcel|bun build)\s[^&|;]*/g;
const sourceRoot = /^((src|lib|source|app|dist|build|out|packages|apps)(\/|$))*$/;

/** Whether something other than a plain import may load a module, and with it any of its exports. */
export function indirectUseFinder(project: Project): (path: string) => boolean {
  const findModules = moduleFinder(project);
  const loaded = new Set<string>();
  const namers = groupByEach(project.modules.keys(), (path) => project.modules.get(path)?.stems ?? []);

  for (const hint of [...hintsInModules(project), ...hintsInScripts(project), ...hintsInOtherFiles(project)]) {
    const { from, specifiers = [], globs = [], guesses = [] } = hint;
    const placesFor = (locations: string[]): string[] => locations.flatMap((each) => placesOf(project, from, each));
    const places = new Set([
      ...placesFor(globs),
      ...placesFor(guesses).filter((each) => !isWholeSource(project, each)),
    ]);

    for (const path of specifiers.flatMap((specifier) => project.filesOf(from, specifier))) loaded.add(path);
    for (const path of [...places].flatMap((place) => findModules(place))) loaded.add(path);
  }

  return (path) =>
    loaded.has(path) ||
    stemsOf(path).some((stem) => namers.get(stem)?.some((namer) => namer !== path)) ||
    project.mentions.ofPath(path, [...moduleExtensions, ".md"]) !== null;
}

function hintsInModules({ modules }: Project): LoadHint[] {
  return [...modules].map(([from, { locations, globs }]) => {
    const entries = bundlerSettings.test(from) ? locations.filter((each) => each.includes("*.")) : [];
    return { from, globs: [...globs, ...entries], guesses: checkerSettings.test(from) ? [] : locations };
  });
}

function hintsInScripts({ packages }: Project): LoadHint[] {
  return packages.all.map(({ folder, manifest }) => {
    const commands = stringsIn(manifest.scripts).flatMap((script) => script.match(bundlerCommand) ?? []);
    const words = commands.flatMap((command) => command.split(/[\s"'=]+/));
    return { from: joinPath(folder, "package.json"), globs: words.filter((word) => word.includes("*")) };
  });
}

function hintsInOtherFiles(project: Project): LoadHint[] {
  const unparsed = new Set(project.unparsed);
  const files = [...project.tree.files.values()].filter((file) => !onlyListsNames(file));

  return files.flatMap(({ path: from, text }): LoadHint[] => {
    if (componentFile.test(from) || unparsed.has(from)) {
      const specifiers = quotedStrings(text);
      return [{ from, specifiers, globs: specifiers.filter((each) => each.includes("*")) }];
    }
    return settingsFile.test(from) && !checkerSettings.test(from) ? [{ from, guesses: pathLikeWords(text) }] : [];
  });
}

/** A template ends in `**` where its first value stands. */
function quotedStrings(text: string): string[] {
  return [...text.matchAll(/["'`]([^\s"'`<>]{1,300})["'`]/g)].map(([, each = ""]) => each.replace(/\$\{.*/, "**"));
}

function pathLikeWords(text: string): string[] {
  return text.split(/[\s"'`=]+/).filter((word) => word.includes("/") && word.length < 300 && !word.includes(":"));
}

/** A path in a string may start at its file, at the package, at the sources, or at an alias. */
function placesOf(project: Project, from: string, location: string): string[] {
  const folder = project.packages.around(from)[0]?.folder ?? "";
  const path = location.replace(/^<rootDir>/, "");
  const places = [...new Set([folderOf(from), folder, joinPath(folder, "src")])].map((start) => joinPath(start, path));
  const aliased = /^[@~#$]/.test(path) ? project.targetsOf(from, path) : [];

  return [...places, ...aliased].flatMap((place) =>
    /(^|\/)(dist|build|out|lib)\//.test(place) ? project.sourcePaths(place) : place,
  );
}

function isWholeSource(project: Project, place: string): boolean {
  const base = baseFolderOf(place);
  const folder = project.packages.around(joinPath(base, "package.json"))[0]?.folder ?? "";
  return sourceRoot.test(pathInside(folder, base)) && !picksByName(place);
}
