import type { Language, ParsedFile } from "./language.ts";
import type { ProjectIndex } from "./project-index.ts";
import type { Marker } from "./syntax/markers.ts";
import type { Import, Reading, View } from "./syntax/view.ts";
import type { Traits } from "./traits.ts";

/** All that the rest of slopfix asks of a language. Each language's folder has one, in its `support.ts`. */
export interface LanguageSupport<File extends ParsedFile = ParsedFile> {
  language: Language<File>;
  /** Whether built-in rules clean it. That takes scopes, effects and modules, which a grammar alone does not give. */
  hasRules: boolean;
  traits: Traits;
  read(file: File): Reading;
  modules?: ModuleSystem;
  instrumenter?: Instrumenter;
}

/** What a module system may ask about the repository. */
export interface IndexSource {
  query<Queries>(index: ProjectIndex<Queries>): Queries;
}

/** A repository's files while an edit is judged. The indexes do not know of the edit yet. */
export interface EditedPaths {
  exists(path: string): boolean;
  edited: string[];
}

export interface ModuleSystem {
  /** Whether code that the repository does not show may use a name that the file exports. */
  isPublic(indexes: IndexSource, path: string, name: string): boolean;
  /** The files that an import may mean. */
  resolve(indexes: IndexSource, from: string, imported: Import, paths: EditedPaths): string[];
  /** What each import of the file loads when the code runs, and whether it does so as soon as the file loads. */
  runtimeImports(indexes: IndexSource, path: string): { files: string[]; isAtLoad: boolean }[];
  /** Whether importing `member` from a package means the file at `path` itself. */
  isSubmodule(path: string, member: string): boolean;
}

/** Where markers report. It is written into the code, since tests may clear the environment. */
export interface HitLog {
  /** Tells the file's markers from those of the other files. */
  fileNumber: number;
  /** The file to which each marker adds a line when it first runs. */
  hitsPath: string;
}

/**
 * Adds code to a file, to learn what the checks do with it. What is added needs no import, so it works in any module
 * system. It also gets past a linter or compiler, which a test script may run first.
 */
export interface Instrumenter {
  /** False for a file that only declares types. */
  runs(path: string): boolean;
  /** Lines for the top of a file that make loading it fail. */
  throwing(message: string): string;
  /** The text with a last statement that appends `line` to the file at `record`. The code keeps its lines. */
  recordingLoad(text: string, record: string, line: string): string;
  /** The file's text with code at each marker that reports when it runs. */
  withMarkers(view: View, markers: Marker[], hitLog: HitLog): string;
}
