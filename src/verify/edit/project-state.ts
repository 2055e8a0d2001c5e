import { posix } from "node:path";
import type { Analyzer } from "../../analysis/analyzer.ts";
import type { FileChange } from "../../analysis/fixes/fix-draft.ts";
import { javascript } from "../../languages/javascript/language.ts";
import { moduleGraph } from "../../languages/javascript/modules/graph.ts";
import { python } from "../../languages/python/language.ts";
import { moduleUsage } from "../../languages/python/modules/module-usage.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import type { Reader } from "../../languages/syntax/reader.ts";
import { type Declaration, type Import, outerDeclarations, type View } from "../../languages/syntax/view.ts";
import { countWord } from "../../languages/text/count-word.ts";

const manifests = ["package.json", "pyproject.toml", "setup.py"];

/** The analyzer's tree, with or without an edit that has not been made to it. */
export class ProjectState {
  readonly reader: Reader;
  private readonly analyzer: Analyzer;
  private readonly edited: Map<string, SourceFile | undefined>;

  constructor(analyzer: Analyzer, reader: Reader, changes: FileChange[] = []) {
    this.analyzer = analyzer;
    this.reader = reader;
    this.edited = new Map(changes.map(({ path, after }) => [path, after]));
  }

  with(changes: FileChange[]): ProjectState {
    return new ProjectState(this.analyzer, this.reader, changes);
  }

  file(path: string): SourceFile | undefined {
    return this.edited.has(path) ? this.edited.get(path) : this.analyzer.tree.files.get(path);
  }

  view(path: string): View | undefined {
    return this.reader.view(this.file(path));
  }

  /** Whether code that the repository does not show may use a name that a JS or Python file exports. */
  isPublic(path: string, name: string): boolean {
    if (python.handles(path)) return this.analyzer.query(moduleUsage).isPublic(path, name);
    if (name === "default" || name === "*") return true;

    const graph = this.analyzer.query(moduleGraph);
    return graph.isPublic(path, name) || graph.allowsDeepImport(path) || graph.doubtAbout(path) !== null;
  }

  /** Whether a declaration is part of what the repository offers to others. */
  isOffered({ path, name, owner, visibility }: Declaration): boolean {
    if (visibility !== "exported") return visibility === "public";
    return owner ? this.isOffered(owner) : this.isPublic(path, name);
  }

  /** The other files that have `name` as a word, unless it is the name of a declaration of their own. */
  usersOf(path: string, name: string): string[] {
    // What is private in Go is private to its folder.
    const isOtherGoPackage = (other: string): boolean =>
      path.endsWith(".go") && other.endsWith(".go") && posix.dirname(other) !== posix.dirname(path);

    return this.paths().filter(
      (other) =>
        other !== path &&
        !isOtherGoPackage(other) &&
        countWord(this.file(other)?.text ?? "", name) > 0 &&
        !this.hasOwn(other, name),
    );
  }

  /** The tracked files that an import of a JS or Python file may mean. */
  resolve(from: string, imported: Import): string[] {
    if (python.handles(from)) return this.resolvePython(from, imported);
    if (!javascript.handles(from)) return [];

    const stem = withoutExtension(posix.join(posix.dirname(from), imported.module));
    const created = [...this.edited.keys()].filter(
      (path) => imported.module.startsWith(".") && withoutExtension(path) === stem,
    );
    const existing = this.analyzer.query(moduleGraph).resolve(from, imported.module);
    return [...new Set([...existing, ...created])].filter((path) => this.file(path));
  }

  /** What a name in a file stands for. `isMember` is for the `b` of `a.b`, which is a method or a module's export. */
  definitionOf(path: string, name: string, isMember = false): Declaration | undefined {
    const view = this.view(path);
    const own = outerDeclarations(view).filter((declaration) => declaration.name === name);
    const hasBareMembers = view?.language !== "javascript" && view?.language !== "python";
    const local = own.find(({ owner }) => hasBareMembers || isMember === (owner !== undefined));
    if (local) return local;

    return (view?.imports() ?? [])
      .filter(({ members }) => isMember || members.includes(name))
      .flatMap((imported) => this.resolve(path, imported))
      .flatMap((target) => outerDeclarations(this.view(target)))
      .find((declaration) => declaration.name === name && !declaration.owner);
  }

  /** The folder of the nearest manifest. */
  packageOf(path: string): string {
    const folder = posix.dirname(path);
    const isRoot = folder === "." || manifests.some((manifest) => this.file(`${folder}/${manifest}`));
    return isRoot ? folder : this.packageOf(folder);
  }

  private paths(): string[] {
    return [...new Set([...this.analyzer.tree.files.keys(), ...this.edited.keys()])];
  }

  private hasOwn(path: string, name: string): boolean {
    const view = this.view(path);
    const isModule = view?.language === "javascript" || view?.language === "python";
    const declares = outerDeclarations(view).some((declaration) => declaration.name === name && !declaration.owner);
    const alsoNamesAnother = [`.${name}`, `${name} as `].some((use) => view?.file.text.includes(use));
    return isModule && declares && !alsoNamesAnother;
  }

  private resolvePython(from: string, { module, members }: Import): string[] {
    const dots = /^\.*/.exec(module)?.[0].length ?? 0;
    const folders = posix.dirname(from).split("/");
    const above = folders.map((_, index) => folders.slice(0, folders.length - index).join("/"));
    const roots = dots > 0 ? [above[dots - 1] ?? ""] : ["", "src", ...above];

    const stems = roots.map((root) => posix.join(root, ...module.slice(dots).split(".")));
    const filesAt = (stem: string): string[] =>
      [
        ...members.map((member) => posix.join(stem, `${member}.py`)),
        `${stem}.py`,
        posix.join(stem, "__init__.py"),
      ].filter((path) => this.file(path));
    return stems.flatMap(filesAt).slice(0, 1);
  }
}

function withoutExtension(path: string): string {
  return path.replace(/\.([cm]?[jt]s|[jt]sx)$/, "");
}
