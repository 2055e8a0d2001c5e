import { anyOf } from "../../../../utils/any-of.ts";
import { once } from "../../../../utils/memoize.ts";
import { unreadText } from "../../../source/encoding.ts";
import { onlyListsNames } from "../../../text/mentions.ts";
import type { Project } from "../project.ts";
import { asObject, stringsIn } from "../resolve/json.ts";
import type { Package } from "../resolve/packages.ts";
import { folderOf, isBelow, matchStar, typesPackageOf } from "../resolve/paths.ts";
import { lockedPeers } from "./locked-peers.ts";

export interface UndeclaredImport {
  specifier: string;
  name: string;
}

// The host or the framework supplies these.
const suppliedPackage =
  /^(vscode|atom|bun|k6|meteor|aws-sdk|server-only|client-only|pnpapi|@(theme|theme-original|site|generated|docusaurus|ember|glimmer|wordpress|salesforce)\/.*)$/;
// A compiler, a framework or a driver's name in a URL loads these without the code naming them.
const impliedPackage = anyOf({
  family:
    /^(@types\/|@babel\/|@swc\/|@emotion\/|@angular\/|@nestjs\/platform-|@vue\/|@img\/|expo-|react-native-|gatsby-|postcss)/,
  nativeModule: /^@(capacitor|react-native)[\w-]*\//,
  compilerRuntime: /^(tslib$|typescript$|core-js|regenerator-runtime$|@prisma\/client$)/,
  framework: /^(react(-dom)?$|vue$|svelte$|rxjs$|zone\.js$|reflect-metadata$|class-(validator|transformer)$)/,
  assetTool: /^(sharp$|sass$|less$)/,
  databaseDriver: /^(pg(-hstore)?$|mysql2?$|(better-)?sqlite3$|tedious$)/,
  optionalPeer: /^(graphql$|pino-pretty$|bufferutil$|utf-8-validate$|encoding$)/,
  loader: /-loader$/,
  extension: /(^|[/-])(plugin|preset|config|theme)(-|$)/,
});
const aliasSource =
  /\.d\.[cm]?ts$|(^|\/)(deno\.jsonc?|import[-_]?map\.json|\.babelrc[^/]*|[^/]*\.config\.[\w.]+|webpack[^/]*\.js)$|\.html$/;
const listsWithoutUsing = /\.(md|markdown)$|(^|\/)(package\.json|LICENSE[^/]*)$/i;

/** For each source file, the packages that it is the first to import although no manifest above it declares them. */
export function undeclaredImportFinder(project: Project): (path: string) => UndeclaredImport[] {
  const aliasTexts = once(() =>
    [...project.tree.files.values()].filter(({ path }) => aliasSource.test(path)).map(({ text }) => text),
  );
  const isAliased = (name: string): boolean =>
    aliasTexts().some((text) =>
      [
        `module "${name}`,
        `module '${name}`,
        `"${name}":`,
        `'${name}':`,
        ` ${name}:`,
        `find: "${name}`,
        `find: '${name}`,
      ].some((each) => text.includes(each)),
    );

  const byFile = once(() => {
    const found = new Map<string, UndeclaredImport[]>();
    const seen = new Set<string>();

    for (const path of [...project.modules.keys()].sort()) {
      for (const each of undeclaredIn(project, path)) {
        const key = `${project.packages.around(path)[0]?.folder}\n${each.name}`;
        if (!seen.has(key) && !isAliased(each.name)) found.set(path, [...(found.get(path) ?? []), each]);
        seen.add(key);
      }
    }
    return found;
  });
  return (path) => byFile().get(path) ?? [];
}

/** The `dependencies` of the manifest at `path` that nothing in the repository names. */
export function unusedDependencies(project: Project, path: string): string[] {
  const owner = project.packages.all.find(({ folder }) => folder === folderOf(path));
  const hasSources = [...project.modules.keys()].some(
    (module) => project.packages.around(module)[0] === owner && project.modules.get(module)?.syntax,
  );
  if (!owner || !hasSources || hasUnseenCode(project, owner)) return [];

  const peers = lockedPeers(project.tree, path);
  const isImported = (name: string): boolean =>
    [...project.importersOf(name)].some((importer) => isBelow(owner.folder, importer));
  const names = Object.keys(asObject(owner.manifest.dependencies));
  return names.filter(
    (name) =>
      !isImported(name) &&
      !impliedPackage.test(name) &&
      !peers.has(name) &&
      !isPeer(project, owner, path, name) &&
      !isMentioned(project, owner, path, name),
  );
}

function undeclaredIn(project: Project, path: string): UndeclaredImport[] {
  const owners = project.packages.around(path);
  const configs = project.configs.of(path);
  const isKnowable =
    owners.length > 0 && !owners.some(({ isBroken }) => isBroken) && project.tree.files.get(path)?.role === "source";
  if (!isKnowable) return [];

  const isDeclared = (name: string): boolean =>
    owners.some(({ dependencies }) => dependencies.has(name) || dependencies.has(typesPackageOf(name)));
  const isMapped = (specifier: string): boolean =>
    configs.some(({ options }) =>
      Object.keys(asObject(options.paths)).some(
        (pattern) => pattern !== "*" && matchStar(pattern, specifier) !== undefined,
      ),
    );

  return (project.modules.get(path)?.imports ?? []).flatMap(({ specifier, loads, isConditional }) => {
    const resolution = project.resolve(path, specifier);
    if (resolution.kind !== "package" || isConditional || loads === "later") return [];

    const { name } = resolution;
    const mayBeLocal =
      isMapped(specifier) ||
      (specifier !== name &&
        project.hasModuleNamed(specifier.slice(specifier.lastIndexOf("/") + 1)) &&
        !project.packages.readInstalled(path, `${name}/package.json`));
    return isDeclared(name) || name.includes(":") || suppliedPackage.test(name) || mayBeLocal
      ? []
      : { specifier, name };
  });
}

// The text of a file that does not parse is still searched for names, but these have none to search.
function hasUnseenCode({ unparsed, tree }: Project, { folder }: Package): boolean {
  const reasons = [unreadText.tooLarge.unread, unreadText.forbidden.unread];
  return unparsed.some((path) => isBelow(folder, path) && reasons.includes(tree.files.get(path)?.unread ?? ""));
}

function isPeer({ packages }: Project, owner: Package, path: string, name: string): boolean {
  return [...owner.dependencies].some((other) => {
    const manifest = packages.named(other)[0]?.manifest ?? packages.readInstalled(path, `${other}/package.json`)?.json;
    return name in asObject(manifest?.peerDependencies) || name in asObject(manifest?.peerDependenciesMeta);
  });
}

function isMentioned({ tree, packages }: Project, { folder, manifest }: Package, path: string, name: string): boolean {
  const bin = packages.readInstalled(path, `${name}/package.json`)?.json.bin;
  const spellings = [name, name.replace(/^@(.*)\/cli$/, "$1").replace(/-cli$/, ""), ...Object.keys(asObject(bin))];
  const {
    dependencies,
    devDependencies,
    peerDependencies,
    overrides,
    resolutions,
    keywords,
    description,
    ...settings
  } = manifest;
  const texts = [...tree.files.values()].flatMap((file) =>
    isBelow(folder, file.path) && !listsWithoutUsing.test(file.path) && !onlyListsNames(file) ? file.text : [],
  );
  const settingsText = [...Object.keys(settings), ...stringsIn(settings)].join("\n");

  const escaped = spellings.map((spelling) => spelling.replace(/[^\w@/-]/g, "\\$&"));
  const pattern = new RegExp(`(?<![\\w-])(${escaped.join("|")})(?![\\w-])`);
  return [settingsText, ...texts].some((text) => pattern.test(text));
}
