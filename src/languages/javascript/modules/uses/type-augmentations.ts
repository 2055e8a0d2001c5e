import type { Project } from "../project.ts";
import { stringsIn } from "../resolve/json.ts";
import { folderOf, joinPath, typesPackageOf } from "../resolve/paths.ts";

const augmentation = /^\s*declare (global|module ["'])/m;

/** Whether the module adds to global types or another module's, and `from` alone brings it into the compilation. */
export function bringsTypes(project: Project, from: string, specifier: string): boolean {
  const resolution = project.resolve(from, specifier);
  // Two unused imports of one module must not vouch for each other, so another importer has to use a value.
  const isBroughtElsewhere = (target: string): boolean =>
    [...project.importersOf(target)].some((other) => other !== from && usesValueOf(project, other, target));

  if (resolution.kind === "package")
    return augmentation.test(installedTypes(project, from, resolution.name)) && !isBroughtElsewhere(resolution.name);
  return project
    .filesOf(from, specifier)
    .some((path) => project.modules.get(path)?.augmentsTypes && !isBroughtElsewhere(path));
}

function usesValueOf(project: Project, path: string, target: string): boolean {
  if (project.tree.files.get(path)?.role === "test") return false;

  const imports = project.modules.get(path)?.imports ?? [];
  return imports.some(
    ({ specifier, loads }) =>
      loads === "at-load" && (specifier === target || project.filesOf(path, specifier).includes(target)),
  );
}

function installedTypes({ packages }: Project, from: string, name: string): string {
  const texts = [name, typesPackageOf(name)].map((each) => {
    const manifest = packages.readInstalled(from, `${each}/package.json`);
    if (!manifest) return "";

    const [entry = "index.d.ts"] = stringsIn([manifest.json.types, manifest.json.typings]);
    return packages.readInstalledText(joinPath(folderOf(manifest.path), entry)) ?? "";
  });
  return texts.join("\n");
}
