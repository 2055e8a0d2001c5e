import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { foldersUpFrom } from "../../../utils/paths.ts";

export const manifests = [
  ...["package.json", "pyproject.toml", "setup.py", "requirements.txt", "go.mod", "Cargo.toml", "pom.xml"],
  ...["build.gradle", "build.gradle.kts", "Gemfile", "composer.json", "mix.exs"],
];

/** A folder of the clone in which checks are looked for. */
export class ProjectFolder {
  readonly cloneDir: string;
  readonly folder: string;
  private readonly tracked: string[];

  constructor(cloneDir: string, folder: string, tracked: string[]) {
    this.cloneDir = cloneDir;
    this.folder = folder;
    this.tracked = tracked;
  }

  child(path: string): ProjectFolder {
    return this.at(posix.join(this.folder, path));
  }

  /** Another folder of the same clone, from its root. */
  at(folder: string): ProjectFolder {
    return new ProjectFolder(this.cloneDir, folder, this.tracked);
  }

  /** This folder and each above it. */
  upwards(): ProjectFolder[] {
    return foldersUpFrom(this.folder).map((folder) => this.at(folder));
  }

  /** The tracked files below the folder whose paths from there match. */
  find(pattern: RegExp): string[] {
    const prefix = this.folder === "" ? "" : `${this.folder}/`;
    const below = this.tracked.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
    return below.filter((path) => pattern.test(path));
  }

  has(...names: string[]): boolean {
    return names.some((name) => existsSync(join(this.cloneDir, this.folder, name)));
  }

  read(name: string): string {
    try {
      return readFileSync(join(this.cloneDir, this.folder, name), "utf8");
    } catch {
      return "";
    }
  }
}
