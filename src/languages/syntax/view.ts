import type { SourceFile } from "../source/source-tree.ts";
import { contains, type Span } from "../source/span.ts";
import { ancestors, type Code, descendants } from "./code.ts";
import { isFunction, isStatement } from "./kinds.ts";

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

/** What a language must tell the guards about one file. */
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

/** One file as the guards see it, whatever its language. */
export interface View extends Reading {
  file: SourceFile;
  statements: Code[];
  declarations: Declaration[];
}

export function createView(file: SourceFile, reading: Reading): View {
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
  return { ...reading, file, statements, declarations };
}

/** The declarations at the top level and in classes. */
export function outerDeclarations(view: View | undefined): Declaration[] {
  return view?.declarations.filter((declaration) => !declaration.isLocal) ?? [];
}

/** The innermost function, class or member around a span, locals aside. */
export function declarationAround(view: View, span: Span): Declaration | undefined {
  return view.declarations.findLast(({ node, isLocal }) => !isLocal && contains(node, span));
}
