import { memoize } from "../../utils/memoize.ts";
import type { SourceFile } from "./source-tree.ts";

/** Computes a value once for each version of a file, however many candidates ask for it. */
export function perFile<File extends SourceFile, Value>(compute: (file: File) => Value): (file: File) => Value {
  return memoize(compute, new WeakMap<File, Value>());
}
