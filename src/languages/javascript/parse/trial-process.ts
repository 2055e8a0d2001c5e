import { json } from "node:stream/consumers";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import type { ParseRequest } from "./native-parser.ts";

// The entry point of the process in which `parseNatively` tries a text. Its answer is that it survives.

// Half the stack of a worker thread, so that what fits here fits in whichever thread asked.
const stackSizeMb = 2;

if (isMainThread) {
  new Worker(new URL(import.meta.url), { workerData: await json(process.stdin), resourceLimits: { stackSizeMb } });
} else {
  const { parseSync } = await import("oxc-parser");
  const { path, text, options }: ParseRequest = workerData;

  // Without raw transfer the serialiser runs too, so this covers all the native code of either way to parse.
  parseSync(path, text, options);
}
