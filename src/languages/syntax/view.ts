import type { SourceFile } from "../source/source-tree.ts";
import { contains, type Span } from "../source/span.ts";
import { countWord } from "../text/count-word.ts";
import type { Traits } from "../traits.ts";
import { ancestors, type Code, descendants, hasToken, tokensOf } from "./code.ts";
import { isFunction, isName, isStatement, namesIn } from "./kinds.ts";

/** Who can use a name: its own file, any file of the repository, whoever may import its file, or anyone. */
type Visibility = "file" | "repository" | "exported" | "public";

export interface Binding {
  name: string;
  visibility: Visibility;
  /** Making the declaration does nothing, and nothing can find it but by its name. */
  isInert: boolean;
}

export interface Declaration extends Binding {
  path: string;
  /** Its name after those of its owners. */
  key: string;
  /** The whole statement, with `export` and decorators. */
  node: Code;
  owner: Declaration | undefined;
  /** Declared inside a function. */
  isLocal: boolean;
}

export interface Import {
  module: string;
  /** The names that it takes from the module. */
  members: string[];
}

/** What a language must tell about one file, in terms that all languages share. */
export interface Reading {
  language: string;
  root: Code;
  /** With Python's docstrings. */
  comments: Span[];
  /** Those of the comments that the program itself may read. */
  liveComments: Span[];
  bindingsOf(statement: Code): Binding[];
  isImport(statement: Code): boolean;
  isEffectFreeLog(statement: Code): boolean;
  imports(): Import[];
  /** The names that other files can import. */
  exports(): string[];
  /** The names that the file uses and neither it nor the language declares. */
  unboundNames(): string[];
}

/** One file, in the same form whatever its language. */
export interface View extends Reading {
  file: SourceFile;
  traits: Traits;
  statements: Code[];
  declarations: Declaration[];
}

export function createView(file: SourceFile, reading: Reading, traits: Traits): View {
  const statements = descendants(reading.root).filter(isStatement);
  const byNode = new Map<Code, Declaration>();
  const declarations: Declaration[] = [];

  for (const node of statements) {
    for (const binding of reading.bindingsOf(node)) {
      const above = ancestors(node);
      const owner = above.map((each) => byNode.get(each)).find(Boolean);
      const key = owner ? `${owner.key}.${binding.name}` : binding.name;
      const declaration = { ...binding, path: file.path, key, node, owner, isLocal: above.some(isFunction) };
      byNode.set(node, declaration);
      declarations.push(declaration);
    }
  }
  return { ...reading, file, traits, statements, declarations };
}

/** The declarations at the top level and in classes. */
export function outerDeclarations(view: View | undefined): Declaration[] {
  return view?.declarations.filter((declaration) => !declaration.isLocal) ?? [];
}

/** The innermost function, class or member around a span, locals aside. */
export function declarationAround(view: View, span: Span): Declaration | undefined {
  return view.declarations.findLast(({ node, isLocal }) => !isLocal && contains(node, span));
}

/** The names in a file, its imports aside. */
export function usedNames(view: View): Set<string> {
  return namesIn(...descendants(view.root, view.isImport).filter(isName));
}

/** For languages without scopes: the names by which code may call the file's imports. */
export function importedNames(view: View): string[] {
  return view.imports().flatMap(({ module }) => namesOfImport(view, module));
}

export function namesOfImport({ traits }: View, module: string): string[] {
  if (!traits.importsByPath) return module.match(/\w+/g)?.slice(-1) ?? [];

  const alias = /^(\w+)\s+["`]/.exec(module)?.[1];
  // Only the package's own source has its name. By custom it is a word of the last folder, as in `yaml.v3` or `rand/v2`.
  const lastFolder = /[^/"`]+(\/v\d+)?["`]$/.exec(module)?.[0] ?? "";
  return alias ? [alias] : (lastFolder.match(/\w+/g) ?? []);
}

/** How often a name stands in some text, however the file's language allows it to be spelt. */
export function countName({ traits }: Pick<View, "traits">, text: string, name: string): number {
  return traits.ignoresCase ? countWord(text.toLowerCase(), name.toLowerCase()) : countWord(text, name);
}

/** Whether the variable that a top-level declaration makes may later be given another value. */
export function isReassigned(view: View | undefined, { name, node }: Declaration): boolean {
  if (!view?.traits.declaresByAssigning) {
    const keywords = tokensOf(node).slice(0, 2);
    return keywords.some(({ form }) => /^(let|var|global)$/.test(form));
  }

  const isGlobal = view.statements.some((each) => each.type === "global_statement" && hasToken(each, name));
  return isGlobal || outerDeclarations(view).filter(({ key }) => key === name).length > 1;
}
