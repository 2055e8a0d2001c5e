import type { Comment, ParsedFile } from "../language.ts";
import type { Span } from "../source/span.ts";

export type Construct =
  | "import"
  | "export"
  | "assignment"
  | "update"
  | "call"
  | "condition"
  | "loop"
  | "try"
  | "return"
  | "throw"
  | "function"
  | "class"
  | "type"
  | "other";

/** A statement or member, as far as a comment beside it could describe it. */
export interface Item extends Span {
  construct: Construct;
  /** What it declares, assigns to or calls. */
  name?: string | undefined;
  /** Where its body begins, if it has one. */
  bodyStart?: number | undefined;
}

/** `members` are those of a class, `entries` those of an object, interface or enum, and `markup` is JSX. */
export interface ItemList extends Span {
  kind: "module" | "block" | "members" | "entries" | "markup";
  items: Item[];
}

/** Only the lists that a formatter lays out the same with and without comments: no arrays, arguments or chains. */
export interface Outline {
  lists: ItemList[];
  /** Each spans all that has to go with it, such as the braces around a comment in JSX. */
  comments: Comment[];
}

export type Outliner<File extends ParsedFile> = (file: File) => Outline;
