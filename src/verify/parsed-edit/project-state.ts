import { posix } from "node:path";
import type { Analyzer } from "../../analysis/analyzer.ts";
import type { FileChange } from "../../analysis/fixes/fix-draft.ts";
import { languageOf, supportOf } from "../../languages/known-languages.ts";
import type { Reader } from "../../languages/reader.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import { countName, type Declaration, type Import, outerDeclarations, type View } from "../../languages/syntax/view.ts";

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

  /** Whether code that the repository does not show may use a name that a file exports. */
  isPublic(path: string, name: string): boolean {
    return supportOf(path)?.modules?.isPublic(this.analyzer, path, name) ?? true;
  }

  /** Whether a declaration is part of what the repository offers to others. */
  isOffered({ path, name, owner, visibility }: Declaration): boolean {
    if (visibility !== "exported") return visibility === "public";
    return owner ? this.isOffered(owner) : this.isPublic(path, name);
  }

  /** The other files that have `name` as a word, unless it is the name of a declaration of their own. */
  usersOf(path: string, name: string): string[] {
    const traits = supportOf(path)?.traits ?? {};
    const isOutOfReach = (other: string): boolean =>
      traits.isPrivateToFolder === true &&
      languageOf(other) === languageOf(path) &&
      posix.dirname(other) !== posix.dirname(path);

    return this.paths().filter(
      (other) =>
        other !== path &&
        !isOutOfReach(other) &&
        countName({ traits }, this.file(other)?.text ?? "", name) > 0 &&
        !this.hasOwn(other, name),
    );
  }

  /** The tracked files that an import may mean. None in a language whose modules are not known. */
  resolve(from: string, imported: Import): string[] {
    const paths = { exists: (path: string) => this.file(path) !== undefined, edited: [...this.edited.keys()] };
    return supportOf(from)?.modules?.resolve(this.analyzer, from, imported, paths) ?? [];
  }

  /** What a name in a file stands for. `isMember` is for the `b` of `a.b`, which is a method or a module's export. */
  definitionOf(path: string, name: string, isMember = false): Declaration | undefined {
    const view = this.view(path);
    const own = outerDeclarations(view).filter((declaration) => declaration.name === name);
    const hasBareMembers = !view?.traits.hasFileScope;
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
    const isModule = view?.traits.hasFileScope === true;
    const declares = outerDeclarations(view).some((declaration) => declaration.name === name && !declaration.owner);
    const alsoNamesAnother = [`.${name}`, `${name} as `].some((use) => view?.file.text.includes(use));
    return isModule && declares && !alsoNamesAnother;
  }
}
