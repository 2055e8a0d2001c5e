import { anyOf } from "../../../../utils/any-of.ts";
import { memoize } from "../../../../utils/memoize.ts";
import { usualJsxFactories } from "../../scopes/usage.ts";
import type { Project } from "../project.ts";
import { asObject, stringsIn } from "./json.ts";
import type { Package } from "./packages.ts";
import { folderOf, isDeclarationFile } from "./paths.ts";
import type { TsConfig } from "./tsconfig.ts";

export interface CompilerSettings {
  /** Whether an import whose names are not used as values still loads its module. */
  unusedImports: "dropped" | "loaded" | "unknown";
  /** The names that JSX may compile to; none under the automatic runtime. */
  jsxFactories: string[];
  /** The file is a module even without an import or export. */
  isAlwaysModule: boolean;
  /** The options that all of its tsconfigs agree on. */
  options: Record<string, string | number | boolean>;
}

const toolConfig =
  /(^|\/)(package\.json|\.(babel|swc)rc[.\w]*|(babel|vite|vitest|webpack|rollup|rspack|esbuild|tsup|jest|build)[^/]*\.([cm]?[jt]s|json))$/;
const configuredFactory = /(?:pragma(?:Frag)?|jsx-?(?:Factory|Fragment)\w*)\W{1,5}([\w$]+)/gi;
const keepsImports = /onlyRemoveTypeImports|verbatimModuleSyntax|preserveValueImports|keepUnusedImports/;
const stripsTypes = anyOf({
  byFlag: /-(strip|transform)-types\b/,
  byPlainNode: /(^|[\s&;|(])node(?![^&;|]*(tsx|ts-node|register|loader)\b)\s[^&;|]*\.[cm]?ts\b/,
});

export function compilerSettingsReader(project: Project): (path: string) => CompilerSettings {
  const toolConfigs = [...project.tree.files.values()].filter(({ path }) => toolConfig.test(path));
  const toolTextOf = memoize((owners: string) =>
    toolConfigs
      .flatMap(({ path, text }) => (owners.split("\n").includes(folderOf(path)) ? `${path}\n${text}` : []))
      .join("\n"),
  );
  const toolsOf = memoize((owners: string) => readTools(toolTextOf(owners)));

  return memoize((path: string) => {
    const configs = project.configs.of(path);
    const owners = project.packages.around(path);
    const tools = toolsOf(["", ...owners.map(({ folder }) => folder)].join("\n"));
    const options = sharedOptions(configs);
    const isTypeScript = /\.[cm]?tsx?$/.test(path);
    const isCompiled = isTypeScript || Boolean(options.allowJs || options.checkJs);
    const hasAutomaticJsx =
      owners[0]?.dependencies.has("next") || (isTypeScript && /^react-jsx/.test(String(options.jsx)));
    const configured = stringsIn(
      configs.map(({ options }) => [options.jsxFactory, options.jsxFragmentFactory, options.reactNamespace]),
    );

    return {
      unusedImports: isTypeScript ? fateOfUnusedImports(configs, owners, tools.mayKeepImports) : "loaded",
      jsxFactories: [
        ...(hasAutomaticJsx && !tools.mayUseClassicJsx ? [] : usualJsxFactories),
        ...[...configured, ...tools.jsxFactories].map((factory) => factory.replace(/\..*/, "")),
      ],
      isAlwaysModule:
        !isDeclarationFile(path) && isAlwaysModule(options, isCompiled, project.packages.moduleTypeOf(path)),
      options,
    };
  });
}

function readTools(text: string): { jsxFactories: string[]; mayKeepImports: boolean; mayUseClassicJsx: boolean } {
  return {
    jsxFactories: [...text.matchAll(configuredFactory)].map(([, name = ""]) => name),
    mayKeepImports: keepsImports.test(text),
    mayUseClassicJsx: /\bclassic\b/.test(text) || (/preset-react/.test(text) && !/\bautomatic\b/.test(text)),
  };
}

function sharedOptions(configs: TsConfig[]): CompilerSettings["options"] {
  const entries = Object.entries(configs[0]?.options ?? {}).filter(
    ([name, value]) => typeof value !== "object" && configs.every(({ options }) => options[name] === value),
  );
  return Object.fromEntries(entries) as CompilerSettings["options"];
}

function fateOfUnusedImports(
  configs: TsConfig[],
  owners: Package[],
  toolsMayKeep: boolean,
): CompilerSettings["unusedImports"] {
  const keeping = configs.filter(
    ({ options }) =>
      options.verbatimModuleSyntax ||
      options.preserveValueImports ||
      /^(preserve|error)$/.test(String(options.importsNotUsedAsValues)),
  );
  if (keeping.length > 0) return keeping.length === configs.length ? "loaded" : "unknown";

  // Node keeps every import that is not marked `type`, whatever tsconfig says.
  const scripts = owners.flatMap(({ manifest }) => stringsIn(asObject(manifest.scripts)));
  const mayRunInNode = scripts.some((script) => stripsTypes.test(script)) || configs.some(isMadeForNode);
  return mayRunInNode || toolsMayKeep || configs.some(({ isComplete }) => !isComplete) ? "unknown" : "dropped";
}

function isMadeForNode({ options }: TsConfig): boolean {
  const importsSources = options.allowImportingTsExtensions && /^node/i.test(String(options.module));
  return Boolean(options.erasableSyntaxOnly || options.rewriteRelativeImportExtensions || importsSources);
}

// TypeScript reads `"type": "module"` only under Node's own module modes.
function isAlwaysModule(options: CompilerSettings["options"], isCompiled: boolean, moduleType: unknown): boolean {
  if (isCompiled && options.moduleDetection) return options.moduleDetection === "force" && moduleType === "module";
  return moduleType === "module" && (!isCompiled || /^node(\d+|next)$/i.test(String(options.module)));
}
