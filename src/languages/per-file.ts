import type { SourceFile } from "./source-tree.ts";

/** Computes a value once for each version of a file, however many candidates ask for it. */
export function perFile<File extends SourceFile, Value>(compute: (file: File) => Value): (file: File) => Value {
  const values = new WeakMap<File, Value>();

  return (file) => {
    if (!values.has(file)) values.set(file, compute(file));
    return values.get(file) as Value;
  };
}
