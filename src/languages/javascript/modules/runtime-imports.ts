import { joinPath, withoutModuleExtension } from "./paths.ts";
import type { Project } from "./project.ts";

/** An import of the project's own files that is still there when the code runs. */
export interface RuntimeImport {
  specifier: string;
  /** Every tracked file that it may mean. */
  files: string[];
  /** Whether it has certainly run once the importer has loaded. */
  isAtLoad: boolean;
  /** False where the way to the source leads through a package's name or a build's output. */
  isDirect: boolean;
}

export function runtimeImportsOf(project: Project, path: string): RuntimeImport[] {
  const facts = project.modules.get(path)?.imports ?? [];

  return facts.flatMap(({ specifier, loads, isConditional }) => {
    const resolution = project.resolve(path, specifier);
    if (resolution.kind !== "files" || loads === "never" || loads === "unless-elided") return [];

    const { files, workspace } = resolution;
    const stems = project
      .targetsOf(path, specifier)
      .flatMap((target) => [withoutModuleExtension(target), joinPath(target, "index")]);
    const isNamed = (file: string): boolean =>
      project.tree.files.get(file)?.role === "source" && stems.includes(withoutModuleExtension(file));
    // With `?raw` or a loader, the file is read and not run.
    const isRun = !/[?!]/.test(specifier);

    return {
      specifier,
      files,
      isAtLoad: loads === "at-load" && !isConditional && isRun,
      isDirect: workspace === undefined && files.some(isNamed),
    };
  });
}
