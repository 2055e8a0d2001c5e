import type { Language, ParsedFile } from "./language.ts";
import type { SourceTree } from "./source/source-tree.ts";

/**
 * Knowledge about the whole repository. Facts are cached by file content, and so are the questions that a rule asked,
 * so facts, arguments and answers must all be plain JSON, and `Queries` an object of pure functions.
 */
export interface ProjectIndex<Queries = unknown> {
  name: string;
  language: Language;
  uses?: Indexes;
  collect(file: ParsedFile): unknown;
  build(input: IndexInput<unknown>, uses: unknown): Queries;
}

export interface IndexInput<Facts> {
  facts: ReadonlyMap<string, Facts>;
  /** Files of the language that could not be read or parsed. Nothing is known of what they use. */
  unparsed: string[];
  tree: SourceTree;
}

export type Indexes = Record<string, ProjectIndex>;

export type QueriesOf<Uses extends Indexes> = { [Key in keyof Uses]: ReturnType<Uses[Key]["build"]> };

export function defineIndex<File extends ParsedFile, Facts, Queries, Uses extends Indexes = Indexes>(index: {
  name: string;
  language: Language<File>;
  uses?: Uses;
  collect(file: File): Facts;
  build(input: IndexInput<Facts>, uses: QueriesOf<Uses>): Queries;
}): ProjectIndex<Queries> {
  return index;
}
