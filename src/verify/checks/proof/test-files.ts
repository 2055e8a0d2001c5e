import { posix } from "node:path";
import type { SourceFile } from "../../../languages/source/source-tree.ts";
import { groupByEach } from "../../../utils/group-by.ts";
import { once } from "../../../utils/memoize.ts";
import type { TestResult } from "../results/test-result.ts";

const titleOrMethod =
  /\b(?:test|it|specify|describe|suite)(?:\.\w+)*\s*\(\s*(["'`])((?:\\.|(?!\1)[^\\\n])+)\1|\bdef (test\w*)/g;

/**
 * For each passing test, the files that it may stand in. Some runners name the file, some a Python module, and some,
 * such as node:test, only a title, which several files may hold.
 */
export function filesOfPassingTests(results: TestResult[], files: SourceFile[]): string[][] {
  const paths = new Set(files.map(({ path }) => path));
  const byTitle = once(() => groupByEach(files, titlesIn));

  function filesOf(name: string): string[] {
    const parts = name.split(" > ");
    const named = parts.map((part) => part.replace(/ \(.*\)$/, "")).find((part) => paths.has(part));
    if (named) return [named];

    const title = parts.at(-1) ?? "";
    const method = /(?:^|\.)(test\w*)(?:\[.*\])?$/.exec(title)?.[1];
    const holders = (byTitle().get(method ?? title) ?? []).map(({ path }) => path);
    const modules = new Set(name.split(/[. ]/));
    const isNamed = (path: string): boolean => modules.has("__main__") || modules.has(posix.basename(path, ".py"));
    return holders.filter((path) => !path.endsWith(".py") || isNamed(path));
  }

  const passing = new Set(results.flatMap(({ name, status }) => (status === "passed" ? name : [])));
  return [...passing].map(filesOf);
}

function titlesIn({ text }: SourceFile): Set<string> {
  const matches = [...text.matchAll(titleOrMethod)];
  return new Set(matches.map(([, , quoted, method = ""]) => quoted?.replace(/\\(.)/g, "$1") ?? method));
}
