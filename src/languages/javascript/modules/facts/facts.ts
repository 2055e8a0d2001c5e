import type { JsFile } from "../../file.ts";
import { isModuleSyntax } from "../../syntax/module-kind.ts";
import { type EffectLevel, readsSharedStateAtLoad, topLevelEffect } from "../loading/top-level-effect.ts";
import { type ExportFact, exportsOf } from "./export-facts.ts";
import { type ImportFact, importsOf } from "./import-facts.ts";
import { type IndirectReferences, indirectReferencesOf } from "./indirect-references.ts";
import { neededExports } from "./kept-exports.ts";

export interface ModuleFacts extends IndirectReferences {
  /** Null if it neither imports nor exports. */
  syntax: "import" | "require" | null;
  imports: ImportFact[];
  exports: ExportFact[];
  /** The ES exports that it also uses itself, or means to keep. */
  neededExports: string[];
  /** Of its own statements, without what it imports. */
  effect: EffectLevel;
  /** It matters when it loads, since it takes values then that other code may set. */
  readsSharedState: boolean;
  /** Such as `use client`. */
  directives: string[];
  /** It has a shebang, or reads the command line. */
  isProgram: boolean;
  /** It has `declare global` or `declare module`, which apply wherever it is compiled. */
  augmentsTypes: boolean;
}

export function collectModuleFacts(file: JsFile): ModuleFacts {
  const { body } = file.program;
  const imports = importsOf(file);
  const exports = exportsOf(file);
  const hasModuleSyntax = body.some(isModuleSyntax);

  return {
    syntax: hasModuleSyntax ? "import" : imports.length + exports.length > 0 ? "require" : null,
    imports,
    exports,
    neededExports: file.role === "source" && hasModuleSyntax ? neededExports(file) : [],
    effect: topLevelEffect(file),
    readsSharedState: readsSharedStateAtLoad(file),
    directives: body.flatMap((node) => (node.type === "ExpressionStatement" && node.directive) || []),
    isProgram:
      file.text.startsWith("#!") ||
      /\b(process|Bun)\.argv\b|\brequire\.main\b|\bimport\.meta\.main\b|\bDeno\.args\b/.test(file.text),
    augmentsTypes: file.nodes("TSModuleDeclaration").some(({ kind, id }) => kind === "global" || id.type === "Literal"),
    ...indirectReferencesOf(file),
  };
}

export function hasDefaultExport(facts: ModuleFacts | undefined): boolean {
  return facts?.exports.some(({ name }) => name === "default") ?? false;
}
