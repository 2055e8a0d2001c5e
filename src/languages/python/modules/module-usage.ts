import { defineIndex, type IndexInput } from "../../project-index.ts";
import { type Mentions, mentions } from "../../text/mentions.ts";
import { python } from "../language.ts";
import { filesByTerm, isPackageInit, isPrivateName, segmentsOf, stemOf } from "./module-paths.ts";
import { hasScriptPath } from "./scripts.ts";
import { referencesInFile } from "./text-references.ts";
import { collectUsage, type UsageFacts } from "./usage-facts.ts";

/** `named`: another file asks this module for it. `exposed`: another file may reach it without naming it. */
type Reach = "named" | "exposed" | "none";

export interface ModuleUsage {
  reachOf(path: string, name: string): Reach;
  /** Whether users of the package can be expected to import a module-level name. */
  isPublic(path: string, name: string): boolean;
  /** Whether any other file, in any language, may mean this function, class, constant or method. */
  isNamedElsewhere(path: string, name: string): boolean;
  /** Whether some file looks up an attribute by a name that is an underscore and anything at all. */
  buildsPrivateNames(): boolean;
  /** Whether no other file can get at a private module-level name. */
  isOnlyKnownTo(path: string, name: string): boolean;
  /** Whether the module may be loaded without being named: from outside any package, or by a computed import. */
  mayBeDiscovered(path: string): boolean;
  /** Whether the file is a script or part of a command line, so that what it prints is its product. */
  isScript(path: string): boolean;
  /** Whether some class inherits from a class of this name and from another. */
  isMixedIn(className: string): boolean;
  /** Whether a function of one of these names reads the variables of its caller. */
  readsCallerFrame(names: string[]): boolean;
  /** Whether some file gives one of these names a meaning that makes it change something when it seems only to look. */
  hidesEffect(names: string[]): boolean;
}

const manifest = /(^|\/)(pyproject\.toml|setup\.cfg|setup\.py)$/;

export const moduleUsage = defineIndex({
  name: "python-module-usage",
  language: python,
  uses: { mentions },
  collect: collectUsage,
  build(input, uses): ModuleUsage {
    const { facts, tree } = input;
    const referrers = filesByTerm(facts, (each) => each.references);
    const mixers = filesByTerm(facts, (each) => each.mixins);
    const frameReaders = filesByTerm(facts, (each) => each.frameReaders);
    const effectHiders = filesByTerm(facts, (each) => each.hiddenEffects);
    const commands = filesByTerm(tree.files, ({ path, text }) => (manifest.test(path) ? commandModules(text) : []));

    const prefixers = [...facts.values()].filter((each) => each.fragments.includes("_"));
    const loadsAnyPrivateName = prefixers.some((each) => each.computesImports);
    const reachOf = reachFinder(input, referrers);
    const isNamedElsewhere = nameFinder(input, uses.mentions);
    const hasComputedImports = input.unparsed.length > 0 || [...facts.values()].some((each) => each.computesImports);

    return {
      reachOf,
      isNamedElsewhere,
      buildsPrivateNames: () => prefixers.length > 0,
      isOnlyKnownTo: (path, name) =>
        !loadsAnyPrivateName && !isNamedElsewhere(path, name) && reachOf(path, name) === "none",
      mayBeDiscovered: (path) => hasComputedImports || !facts.has(path.replace(/[^/]+$/, "__init__.py")),
      isPublic: (path, name) =>
        !isPrivateName(name) &&
        (!segmentsOf(path).some(isPrivateName) || referrers(`${stemOf(path)}.${name}`).some(isPackageInit)),
      isScript: (path) => facts.get(path)?.isRunDirectly || hasScriptPath(path) || commands(stemOf(path)).length > 0,
      isMixedIn: (className) => mixers(className).length > 0,
      hidesEffect: (names) => names.some((name) => effectHiders(name).length > 0),
      readsCallerFrame: (names) => names.some((name) => frameReaders(name).length > 0),
    };
  },
});

// An entry point is written `name = package.module:function` in every manifest.
function commandModules(manifestText: string): string[] {
  return [...manifestText.matchAll(/= *["']?[\w.]*?(\w+):[A-Za-z_]/g)].map(([, module = ""]) => module);
}

function reachFinder(input: IndexInput<UsageFacts>, referrers: (term: string) => string[]): ModuleUsage["reachOf"] {
  const { facts, tree } = input;
  const starImporters = filesByTerm(facts, (each) => each.starImports);
  const holders = filesByTerm(facts, (each) => each.heldModules);
  const textReferrers = filesByTerm(tree.files, (file) => (facts.has(file.path) ? [] : referencesInFile(file)));
  const unparsed = input.unparsed.map((path) => tree.files.get(path)?.text ?? "");

  function reachOf(path: string, name: string, seen: Set<string>): Reach {
    const stem = stemOf(path);
    const isOther = (each: string): boolean => each !== path;
    const asksFor = (other: string): boolean => facts.get(other)?.members.includes(name) === true;
    const stars = starImporters(stem).filter((each) => !seen.has(each));
    const holding = holders(stem).filter(isOther);
    for (const each of stars) seen.add(each);

    const isNamed =
      [...referrers(`${stem}.${name}`), ...textReferrers(`${stem}.${name}`)].some(isOther) ||
      [...stars, ...holding, `${path}i`].some(asksFor) ||
      referrers(`*.${name}`).length > 0 ||
      textReferrers(`${stem}.*`).some((each) => tree.files.get(each)?.text.includes(name)) ||
      tree.files.get(`${path}i`)?.text.includes(`as ${name}`) ||
      unparsed.some((text) => text.includes(stem) && text.includes(name));
    const onward = isNamed ? [] : stars.map((each) => reachOf(each, name, seen));
    if (isNamed || onward.includes("named")) return "named";

    const passesStar = !facts.get(path)?.declaresAll && !name.startsWith("_");
    return holding.length > 0 || (passesStar && stars.length > 0) ? "exposed" : "none";
  }

  return (path, name) => reachOf(path, name, new Set([path]));
}

function nameFinder(input: IndexInput<UsageFacts>, inText: Mentions): ModuleUsage["isNamedElsewhere"] {
  const askers = filesByTerm(input.facts, (each) => each.members);
  const builders = filesByTerm(input.facts, (each) => each.fragments);
  const unparsed = input.unparsed.map((path) => input.tree.files.get(path)?.text ?? "");

  return (path, name) =>
    askers(name).some((each) => each !== path) ||
    endsOf(name).some((end) => builders(end).length > 0) ||
    unparsed.some((text) => text.includes(name)) ||
    inText.ofWord(name, path, [".py"]) !== null;
}

/** Every beginning and every ending of a name. */
function endsOf(name: string): string[] {
  return [...name]
    .slice(1)
    .flatMap((_, index) => [name.slice(0, index + 1), name.slice(index + 1)])
    .filter((end) => end !== "_");
}
