/** Only `source` files are cleaned. Files of every role count as users of the code that is. */
export type FileRole = "source" | "test" | "generated" | "vendored" | "migration" | "ignored";

export interface SourceFile {
  /** From the repository's root, with forward slashes. */
  path: string;
  /** Without its byte order mark. Empty when the file is `unread`. */
  text: string;
  hash: string;
  role: FileRole;
  hasBom: boolean;
  /** Why the content is unknown: binary, too large, a symlink. */
  unread?: string;
  /** Why the text, though known, could not be written back byte for byte. */
  readOnly?: string;
}

/** Every file of a repository at one moment, in memory. */
export interface SourceTree {
  /** The folder on disk. Only what git does not track, such as installed packages, may be read from it. */
  root: string;
  files: ReadonlyMap<string, SourceFile>;
}
