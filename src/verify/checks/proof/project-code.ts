import type { Analyzer } from "../../../analysis/analyzer.ts";
import { moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import { languageOf, supportOf } from "../../../languages/known-languages.ts";
import type { ProjectIndex } from "../../../languages/project-index.ts";
import { importGraph } from "../../../languages/python/modules/import-graph.ts";
import type { SourceFile } from "../../../languages/source/source-tree.ts";
import { mentions } from "../../../languages/text/mentions.ts";
import { reachable } from "../../../utils/graphs.ts";
import { isRunnable } from "./altered-files.ts";

/** What the analyzer must be able to answer. */
export const importIndexes: ProjectIndex[] = [moduleGraph, importGraph, mentions];

const toolConfig =
  /(^|\/)([^/]*\.(config|conf|workspace)\.[\w.]+|\.[^/]+|(setup|manage|noxfile)\.py|build\.rs|(gulp|grunt)file\.\w+)$/i;
const toolScript = /(^|\/)(scripts?|tools?)\/|(^|\/)(build|lint|check|run)\b[^/]*$/;
const testData = /(^|\/)_*(fixtures?|snapshots?|test[-_]?data)_*\/|[.-]fixtures?\./i;
const lfsPointer = "version https://git-lfs";

/** The project's files, sorted by the part that they play in a check. The imports follow the cleanup as it goes on. */
export class ProjectCode {
  readonly analyzer: Analyzer;
  /** What a fix could change, less the tooling. */
  readonly sources: SourceFile[];
  readonly tests: SourceFile[];
  /** What sets up or starts a check. A check that fails once this is broken has not shown that it looks at the code. */
  readonly tooling: SourceFile[];
  /** The files in no programming language that slopfix knows, such as manifests. */
  readonly others: SourceFile[];

  /** `commands` are the checks' own, with their package scripts spelled out. */
  constructor(analyzer: Analyzer, commands: string[]) {
    const all = [...analyzer.tree.files.values()];
    const code = all.filter((file) => languageOf(file.path) !== undefined && isWritable(file));
    this.analyzer = analyzer;
    this.tests = code.filter(({ path, role }) => role === "test" && isRunnable(path) && !testData.test(path));
    this.others = all.filter(({ path }) => languageOf(path) === undefined);

    const words = commands.flatMap((command) => command.split(/[\s"'=&|;]+/)).map((word) => word.replace(/^\.\//, ""));
    const isStarted = (path: string): boolean => words.some((word) => `/${path}`.endsWith(`/${word}`));
    const tested = this.reachedFrom(
      this.tests.map(({ path }) => path),
      "ever",
    );
    const isTooling = ({ path }: SourceFile): boolean =>
      !tested.has(path) &&
      (languageOf(path) === "bash" || toolConfig.test(path) || (toolScript.test(path) && isStarted(path)));

    const cleanable = code.filter(({ role }) => role === "source");
    this.sources = cleanable.every(isTooling) ? cleanable : cleanable.filter((file) => !isTooling(file));
    this.tooling = code.filter(isTooling);
  }

  /** The files and all that they import, leaving aside types. `at load` also leaves aside what functions import. */
  reachedFrom(paths: Iterable<string>, when: "at load" | "ever"): Set<string> {
    return reachable(paths, (path) => {
      const imports = supportOf(path)?.modules?.runtimeImports(this.analyzer, path) ?? [];
      return imports.flatMap(({ files, isAtLoad }) => (isAtLoad || when === "ever" ? files : []));
    });
  }
}

/** Writing to a link would change another file, and the clone never restores the content of an LFS file. */
function isWritable({ unread, readOnly, text }: SourceFile): boolean {
  return !unread && !readOnly && !text.startsWith(lfsPointer);
}
