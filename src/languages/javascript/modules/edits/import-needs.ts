import type { JsFile } from "../../file.ts";
import { isUsedAsValue } from "../facts/import-facts.ts";
import type { ModuleGraph } from "../graph.ts";
import { isDeclarationFile } from "../resolve/paths.ts";
import { type ImportSite, importSites } from "./import-sites.ts";

export interface ImportNeed {
  reason: string;
  /** It certainly loads a module that plainly acts, so a bare import says better what it is for. */
  isLoadEnough?: boolean;
}

/** Why an import of which no name is used is still needed. */
export function needFor(file: JsFile, graph: ModuleGraph, site: ImportSite): ImportNeed | undefined {
  const { specifier } = site;
  if (specifier === undefined) return undefined;

  const isAugmentedHere = file
    .nodes("TSModuleDeclaration")
    .some(({ id }) => id.type === "Literal" && id.value === specifier);
  if (isAugmentedHere || (file.isTypeScript && graph.bringsTypes(file.path, specifier))) {
    return { reason: `type declarations may depend on ${specifier}` };
  }

  const fate = fateOf(file, graph, site);
  const earlier = twinsOf(file, site).filter(({ statement }) => statement.start < site.statement.start);
  const isLoadedEarlier = earlier.some((other) => fateOf(file, graph, other) !== "dropped");
  const effect = fate === "dropped" || isLoadedEarlier ? null : graph.effectOfImport(file.path, specifier);
  return effect ? { reason: effect.reason, isLoadEnough: effect.level === "evident" && fate === "loaded" } : undefined;
}

/** Once another fix has removed the last use of a value, TypeScript drops an import that it has kept until now. */
export function isAboutToStopLoading(file: JsFile, graph: ModuleGraph, site: ImportSite): boolean {
  const { specifier, isTypeOnly } = site;
  if (specifier === undefined || isTypeOnly || fateOf(file, graph, site) === "loaded") return false;
  if (!graph.loadedBefore(file.path, specifier)) return false;

  const reexports = file.nodes("ExportNamedDeclaration", "ExportAllDeclaration");
  const isLoadedOtherwise =
    twinsOf(file, site).some((other) => fateOf(file, graph, other) === "loaded") ||
    reexports.some(({ source, exportKind }) => source?.value === specifier && exportKind !== "type");
  const effect = isLoadedOtherwise ? null : graph.effectOfImport(file.path, specifier);
  return effect !== null && (effect.level === "evident" || effect.isOnlyLoader);
}

function twinsOf(file: JsFile, { specifier, statement }: ImportSite): ImportSite[] {
  return importSites(file).filter((other) => other.specifier === specifier && other.statement.type === statement.type);
}

function fateOf(
  file: JsFile,
  graph: ModuleGraph,
  { statement, isTypeOnly, bindings }: ImportSite,
): "loaded" | "dropped" | "unknown" {
  const isDeferred = "phase" in statement && Boolean(statement.phase);
  if (isTypeOnly || isDeferred || isDeclarationFile(file.path)) return "dropped";

  const isElidable = file.isTypeScript && statement.type !== "VariableDeclaration" && bindings.length > 0;
  return isElidable && !isUsedAsValue(file, statement) ? graph.compilerSettings(file.path).unusedImports : "loaded";
}
