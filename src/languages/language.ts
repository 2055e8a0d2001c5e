import type { SourceFile } from "./source/source-tree.ts";
import type { Span } from "./source/span.ts";

export const maxNesting = 400;

export interface Comment extends Span {
  /** The text between the delimiters. */
  value: string;
  kind: "line" | "block";
}

export interface ParsedFile extends SourceFile {
  comments: Comment[];
}

export interface Unparsed {
  unparsed: string;
}

export const tooDeep: Unparsed = { unparsed: `it nests deeper than ${maxNesting} levels` };

export type Parser<File extends ParsedFile> = (source: SourceFile) => File | Unparsed;

export interface Language<File extends ParsedFile = ParsedFile> {
  name: string;
  handles(path: string): boolean;
  /** Called only for a repository with files of this language, so that the others pay nothing for its parser. */
  loadParser(): Promise<Parser<File>>;
  /** The whole statement or member that starts at `offset`: what a marker comment above it protects. */
  constructAt(file: File, offset: number): Span | undefined;
  /** The names of the functions and classes around `offset`, which keep a finding's id apart from its twins. */
  ownerAt(file: File, offset: number): string;
}
