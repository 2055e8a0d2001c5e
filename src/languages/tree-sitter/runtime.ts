import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { once } from "../../utils/memoize.ts";

interface Instance {
  exports: { malloc(bytes: number): number; _emscripten_stack_restore(pointer: number): void };
}

type Receive = (instance: Instance, module: object) => void;

// Node's type declarations lack it.
declare const WebAssembly: {
  instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: Instance; module: object }>;
};

export interface Runtime {
  library: typeof import("web-tree-sitter");
  /** Gives back the stack of a call that threw. */
  resetStack(): void;
}

// Several times the stack of any thread. Pages that are never reached take no memory.
const stackBytes = 16 * 1024 * 1024;

/**
 * tree-sitter comes with a stack of 64 KiB that nothing guards: deeply nested, ambiguous code overruns it, overwrites the
 * runtime's own data and so breaks every later parse. On this larger one, the engine throws a RangeError first.
 */
export const loadRuntime = once(async (): Promise<Runtime> => {
  const library = await import("web-tree-sitter");
  const bytes = await readFile(createRequire(import.meta.url).resolve("web-tree-sitter/web-tree-sitter.wasm"));

  const { exports } = await start(library, bytes);

  const top = exports.malloc(stackBytes) + stackBytes;
  // Frames are aligned to 16 bytes.
  const resetStack = (): void => exports._emscripten_stack_restore(top - (top % 16));
  resetStack();
  return { library, resetStack };
});

// Emscripten's hook for instantiating is the one way to get at what the library keeps to itself.
async function start({ Parser }: Runtime["library"], bytes: Uint8Array): Promise<Instance> {
  let initialised: Promise<void> | undefined;
  const { imports, receive } = await new Promise<{ imports: object; receive: Receive }>((resolve, reject) => {
    initialised = Parser.init({
      instantiateWasm: (imports: object, receive: Receive) => resolve({ imports, receive }),
    });
    initialised.catch(reject);
  });

  const { instance, module } = await WebAssembly.instantiate(bytes, imports);
  receive(instance, module);
  await initialised;
  return instance;
}
