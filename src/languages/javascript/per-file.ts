import type { JsFile } from "./file.ts";

/** Computes a value once for each parsed file, however many candidates ask for it. */
export function perFile<Value>(compute: (file: JsFile) => Value): (file: JsFile) => Value {
  const values = new WeakMap<JsFile, Value>();
  return (file) => {
    if (!values.has(file)) values.set(file, compute(file));
    return values.get(file) as Value;
  };
}
