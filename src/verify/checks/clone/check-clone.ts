import { constants, existsSync, lstatSync } from "node:fs";
import { cp, mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { forceCheckout } from "../../../git/clone/worktrees.ts";
import { git, splitNul } from "../../../git/git.ts";
import { findInstalled } from "./installed.ts";
import type { Tree } from "./submodules.ts";

/** A commit, with some of its files replaced. */
export interface Version {
  commit: string;
  files?: ReadonlyMap<string, Buffer>;
}

// These compilers track their inputs, and starting afresh would rebuild every dependency on each check.
const compilerOutput = new Map([
  ["Cargo.toml", "target"],
  ["mix.exs", "_build"],
]);

/** The clone in which checks run. It can be put back to how it was once prepared, at any commit. */
export class CheckClone {
  readonly folder: string;
  readonly tracked: string[];
  installed: string[] = [];
  private readonly trees: Tree[];
  private readonly keptDir: string;
  private kept: string[] = [];
  private spared: string[] = [];
  private readonly listings = new Map<string, Set<string>>();

  constructor(folder: string, trees: Tree[], keptDir: string) {
    this.folder = folder;
    this.tracked = trees.flatMap((tree) => tree.files);
    this.trees = trees;
    this.keptDir = keptDir;
  }

  /** Takes what is in the clone now as what every check starts from. */
  async freeze(): Promise<void> {
    this.installed = await findInstalled(this.folder, this.tracked);
    this.spared = [...this.installed, ...this.tracked.flatMap(compilerOutputOf)];

    for (const modules of this.installed.filter((path) => posix.basename(path) === "node_modules")) {
      for (const folder of [join(this.folder, modules), join(this.folder, modules, ".cache")]) {
        if (existsSync(folder)) this.listings.set(folder, new Set(await readdir(folder)));
      }
    }

    this.kept = (await this.written()).filter((path) => existsSync(join(this.folder, path)));
    for (const path of this.kept) await copyAsIs(join(this.folder, path), join(this.keptDir, path));
  }

  async reset({ commit, files }: Version): Promise<void> {
    for (const tree of this.trees) {
      await forceCheckout(join(this.folder, tree.path), tree.path === "" ? commit : tree.commit);
      await git(join(this.folder, tree.path), ["clean", "-ffdxq", ...this.exclusions(tree)]);
    }
    await this.clearCaches();
    await this.restoreKept(commit);

    for (const [path, content] of files ?? []) {
      await mkdir(dirname(join(this.folder, path)), { recursive: true });
      await writeFile(join(this.folder, path), content);
    }
  }

  /** The files, outside installed packages, that are not as the commit has them. */
  async written(): Promise<string[]> {
    const paths: string[] = [];
    for (const tree of this.trees) {
      const args = ["ls-files", "-z", "--others", "--modified", ...this.exclusions(tree)];
      const names = splitNul(await git(join(this.folder, tree.path), args));
      for (const name of names) paths.push(posix.join(tree.path, name));
    }
    return paths.filter((path) => !this.trees.some((tree) => tree.path === path));
  }

  /** Changes whenever a file that checks start with is written, even with the same content. */
  stamp(): string {
    const paths = [...this.trees.flatMap((tree) => tree.files), ...this.kept];
    return paths.map((path) => lstatSync(join(this.folder, path), { throwIfNoEntry: false })?.mtimeMs).join();
  }

  private exclusions(tree: Tree): string[] {
    const prefix = tree.path === "" ? "" : `${tree.path}/`;
    const inTree = this.spared.filter((path) => path.startsWith(prefix));
    return inTree.map((path) => `--exclude=/${path.slice(prefix.length).replace(/[\\*?[ ]/g, "\\$&")}`);
  }

  private async clearCaches(): Promise<void> {
    for (const [folder, before] of this.listings) {
      const added = (await readdir(folder).catch(() => [])).filter((name) => !before.has(name));
      for (const name of added) await rm(join(folder, name), { recursive: true, force: true });
    }
  }

  private async restoreKept(commit: string): Promise<void> {
    if (this.kept.length === 0) return;

    const diff = ["diff-tree", "-r", "-z", "--name-only", this.trees[0]?.commit ?? commit, commit];
    const changed = new Set(splitNul(await git(this.folder, diff)));
    for (const path of this.kept.filter((kept) => !changed.has(kept))) {
      await rm(join(this.folder, path), { recursive: true, force: true });
      await copyAsIs(join(this.keptDir, path), join(this.folder, path));
    }
  }
}

function compilerOutputOf(path: string): string[] {
  const output = compilerOutput.get(posix.basename(path));
  return output ? [posix.join(posix.dirname(path), output)] : [];
}

function copyAsIs(from: string, to: string): Promise<void> {
  // With fresh times, make and its like would take what setup built for newer than the sources.
  const options = { recursive: true, verbatimSymlinks: true, preserveTimestamps: true };
  return cp(from, to, { ...options, mode: constants.COPYFILE_FICLONE });
}
