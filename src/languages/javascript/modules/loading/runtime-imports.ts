import type { Project } from "../project.ts";
import { joinPath, withoutModuleExtension } from "../resolve/paths.ts";
import { entryTargets } from "../resolve/resolve.ts";

/** An import of the project's own files that is still there when the code runs. */
export interface RuntimeImport {
  specifier: string;
  /** Every tracked file that it may mean. */
  files: string[];
  /** Whether it has certainly run once the importer has loaded. */
  isAtLoad: boolean;
  /** Where it leads before extensions are tried, if that is a build's output and not the source itself. */
  builtTargets: string[];
}

export function runtimeImportsOf(project: Project, path: string): RuntimeImport[] {
  const facts = project.modules.get(path)?.imports ?? [];

  return facts.flatMap(({ specifier, loads, isConditional }) => {
    const resolution = project.resolve(path, specifier);
    if (resolution.kind !== "files" || loads === "never" || loads === "unless-elided") return [];

    const { files } = resolution;
    const targets = project.targetsOf(path, specifier).flatMap((target) => throughManifest(project, target));
    const stems = targets.flatMap((target) => [withoutModuleExtension(target), joinPath(target, "index")]);
    const isNamed = (file: string): boolean =>
      project.tree.files.get(file)?.role === "source" && stems.includes(withoutModuleExtension(file));
    // With `?raw` or a loader, the file is read and not run.
    const isRun = !/[?!]/.test(specifier);

    return {
      specifier,
      files,
      isAtLoad: loads === "at-load" && !isConditional && isRun,
      builtTargets: files.some(isNamed) ? [] : targets,
    };
  });
}

function throughManifest({ packages }: Project, target: string): string[] {
  const owner = packages.all.find(({ folder }) => folder === target);
  const entries = owner ? entryTargets(owner.manifest) : [];
  return entries.length > 0 ? entries.map((entry) => joinPath(target, entry)) : [target];
}
