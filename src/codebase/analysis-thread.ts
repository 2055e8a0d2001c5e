import { once } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { Analyzer } from "../analysis/analyzer.ts";
import { checkShare, collectShare, packRecords, type ThreadInput, unpackRecords } from "../analysis/threads/share.ts";
import { builtInRules } from "./catalogue/built-in-rules.ts";
import { massIndexes } from "./complexity-mass.ts";

// The entry point of the worker threads that `analyseInThreads` starts.

if (parentPort) {
  const { tree, share }: ThreadInput = workerData;
  const files = share.map(({ file }) => file);
  const analyzer = await Analyzer.create(tree, builtInRules, { alsoQueried: massIndexes });

  collectShare(analyzer, share);
  parentPort.postMessage(packRecords(analyzer, files));

  const [everyonesFacts] = await once(parentPort, "message");
  unpackRecords(analyzer, everyonesFacts);

  checkShare(analyzer, share);
  parentPort.postMessage(packRecords(analyzer, files));
}
