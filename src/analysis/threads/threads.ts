import { on } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { sourceLanguageOf } from "../../languages/known-languages.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import { packageFile } from "../../utils/package-files.ts";
import type { Analyzer } from "../analyzer.ts";
import { isPluginRule, type Rule } from "../rule.ts";
import { checkShare, collectShare, packRecords, type Share, type ThreadInput, unpackRecords } from "./share.ts";

interface Thread {
  worker: Worker;
  replies: AsyncIterator<[string]>;
}

// Below this, a thread takes longer to start and warm up than its share takes to analyse.
const minCharactersPerThread = 1_000_000;
const maxThreads = 4;

/**
 * Analyses the files that the analyzer has not met yet, on several cores if there are many. Each thread keeps its own
 * syntax trees: first all collect facts and swap them, then all run the rules. Whatever a thread fails to deliver is
 * worked out later, when it is asked for.
 */
export async function analyseInThreads(
  analyzer: Analyzer,
  isWanted: (rule: Rule, path: string) => boolean,
): Promise<void> {
  const unknown = [...analyzer.tree.files.values()].filter((file) => {
    const language = sourceLanguageOf(file.path);
    return language && !analyzer.records.get(language, file);
  });

  // Only this thread has loaded the plugins, so their rules run later.
  const builtIn = analyzer.rules.filter(({ id }) => !isPluginRule(id));
  const ruleIdsFor = (path: string): string[] => builtIn.filter((rule) => isWanted(rule, path)).map(({ id }) => id);
  const [own = [], ...others] = divide(unknown, ruleIdsFor);
  const threads = others.map((share) => start({ tree: analyzer.tree, share }));

  try {
    collectShare(analyzer, own);
    await receive(analyzer, threads);

    const facts = threads.length > 0 && packRecords(analyzer, analyzer.tree.files.values());
    for (const { worker } of threads) worker.postMessage(facts);

    checkShare(analyzer, own);
    await receive(analyzer, threads);
  } finally {
    for (const { worker } of threads) void worker.terminate();
  }
}

function divide(files: SourceFile[], ruleIdsFor: (path: string) => string[]): Share[] {
  const characters = files.reduce((sum, { text }) => sum + text.length, 0);
  const count = Math.min(availableParallelism(), maxThreads, Math.floor(characters / minCharactersPerThread)) || 1;
  const shares: Share[] = Array.from({ length: count }, () => []);

  for (const [index, file] of files.toSorted((a, b) => b.text.length - a.text.length).entries()) {
    shares[index % count]?.push({ file, ruleIds: ruleIdsFor(file.path) });
  }
  return shares;
}

function start(workerData: ThreadInput): Thread {
  const worker = new Worker(packageFile("dist/scan-thread.js"), { workerData, execArgv: [] });
  return { worker, replies: on(worker, "message", { close: ["exit"] }) as Thread["replies"] };
}

async function receive(analyzer: Analyzer, threads: Thread[]): Promise<void> {
  for (const { replies } of threads) {
    const reply = await replies.next().catch(() => undefined);
    if (reply && !reply.done) unpackRecords(analyzer, reply.value[0]);
  }
}
