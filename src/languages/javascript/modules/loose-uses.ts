import { groupByEach } from "../../../group-by.ts";
import { onlyListsNames } from "../../text/mentions.ts";
import { stemsOf } from "../../text/path-mentions.ts";
import { baseFolderOf, moduleFinder, picksByName } from "./globs.ts";
import { stringsIn } from "./json.ts";
import { folderOf, joinPath, moduleExtensions, pathInside } from "./paths.ts";
import type { Project } from "./project.ts";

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
export function looseUseFinder(project: Project): (path: string) => boolean {
  const findModules = moduleFinder(project);
  const loaded = new Set<string>();
  const namers = groupByEach(project.modules.keys(), (path) => project.modules.get(path)?.stems ?? []);

  function addLocations(from: string, locations: string[], isCertain: boolean): void {
    const places = locations.flatMap((location) => placesOf(project, from, location));
    for (const place of new Set(places)) {
      if (!isCertain && isWholeSource(project, place)) continue;
      for (const path of findModules(place)) loaded.add(path);
    }
  }

  for (const [path, { locations, globs }] of project.modules) {
    addLocations(path, globs, true);
    if (!checkerSettings.test(path)) addLocations(path, locations, false);
    if (bundlerSettings.test(path))
      addLocations(
        path,
        locations.filter((each) => each.includes("*.")),
        true,
      );
  }

  for (const { folder, manifest } of project.packages.all) {
    const commands = stringsIn(manifest.scripts).flatMap((script) => script.match(bundlerCommand) ?? []);
    const globs = commands.flatMap((command) => command.split(/[\s"'=]+/)).filter((word) => word.includes("*"));
    addLocations(joinPath(folder, "package.json"), globs, true);
  }

  const unparsed = new Set(project.unparsed);
  for (const { path, text } of [...project.tree.files.values()].filter((file) => !onlyListsNames(file))) {
    if (componentFile.test(path) || unparsed.has(path)) {
      const quoted = [...text.matchAll(/["'`]([^\s"'`<>]{1,300})["'`]/g)].map(([, each = ""]) =>
        each.replace(/\$\{.*/, "**"),
      );
      for (const file of quoted.flatMap((specifier) => project.filesOf(path, specifier))) loaded.add(file);
      addLocations(
        path,
        quoted.filter((each) => each.includes("*")),
        true,
      );
    } else if (settingsFile.test(path) && !checkerSettings.test(path)) {
      addLocations(
        path,
        text.split(/[\s"'`=]+/).filter((word) => word.includes("/") && word.length < 300 && !word.includes(":")),
        false,
      );
    }
  }

  return (path) =>
    loaded.has(path) ||
    stemsOf(path).some((stem) => namers.get(stem)?.some((namer) => namer !== path)) ||
    project.mentions.ofPath(path, [...moduleExtensions, ".md"]) !== null;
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
