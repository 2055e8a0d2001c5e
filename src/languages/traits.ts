/** The ways in which languages differ that matter when an edit is judged. A trait that is left out does not hold. */
export interface Traits {
  /** A file's top-level names are its own, and a member is reached only through its object. */
  hasFileScope?: true;
  /** A file lists what it exports, apart from declaring it. */
  listsExports?: true;
  /** A variable is declared by assigning to it, so nothing in a declaration says whether it may change. */
  declaresByAssigning?: true;
  /** An import only binds a name, and loads nothing. */
  importsOnlyBindNames?: true;
  /** An import is a path in a string, and the code calls it by a word of that path. */
  importsByPath?: true;
  /** Code does not compile with an unused import or local variable. */
  refusesUnusedNames?: true;
  /** What is private can be used throughout its folder, and nowhere else. */
  isPrivateToFolder?: true;
  /** A class or function may be named in any case. */
  ignoresCase?: true;
  /** What must stand before the code of a file, which is otherwise taken for text. */
  openingTag?: string;
}
