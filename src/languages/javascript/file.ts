import type { Node, Program } from "oxc-parser";
import type { ParsedFile, Unparsed } from "../language.ts";
import type { Scopes } from "./scopes/scopes.ts";

/** Every node has its `parent` set. */
export type { Node };

export type NodeOfType<Type extends Node["type"]> = Node & { type: Type };

export interface JsFile extends ParsedFile {
  program: Program;
  isTypeScript: boolean;
  /** The nodes of these types in source order, from the one walk made when the file was parsed. */
  nodes<Type extends Node["type"]>(...types: Type[]): readonly NodeOfType<Type>[];
  /** Analysed on first use. */
  scopes(): Scopes;
  /** Parses other text, such as the inside of a comment, in this file's dialect. */
  parseSnippet(text: string): JsFile | Unparsed;
}
