import { existsSync } from "node:fs";
import { readFile, realpath, rename, rm, symlink } from "node:fs/promises";
import { dirname, join, posix, relative, resolve, sep } from "node:path";
import { parseDocument } from "yaml";
import { z } from "zod";
import { isInside } from "../../../utils/paths.ts";
import type { ProjectFolder } from "../detect/project-folder.ts";
import { packageAt, workspaceAbove } from "../detect/workspace.ts";
import { type Move, replaceFile } from "./copy-tree.ts";

const pnpmState = z.object({ injectedDeps: z.record(z.string(), z.array(z.string())) });

/** pnpm installs injected and `file:` packages as copies, which would go on holding the code as it was. */
export async function linkInjectedPackages(modules: string, cloneDir: string): Promise<void> {
  const text = await readFile(join(modules, ".modules.yaml"), "utf8").catch(() => "");
  if (!text.includes("injectedDeps")) return;

  const state = pnpmState.safeParse(parseDocument(text).toJSON());
  for (const [folder, copies] of Object.entries(state.data?.injectedDeps ?? {})) {
    for (const copy of copies) {
      await replaceWithLink(resolve(dirname(modules), copy), resolve(dirname(modules), folder), cloneDir);
    }
  }
}

/** So does Yarn with `file:` packages, and npm with `install-links`. */
export async function linkFilePackages(project: ProjectFolder, installed: string[]): Promise<void> {
  const { dependencies, devDependencies } = packageAt(project);
  const { cloneDir, folder } = project;

  for (const [name, version] of Object.entries({ ...dependencies, ...devDependencies })) {
    if (!/^(file:|\.\.?\/)/.test(version)) continue;

    const homes = [folder, workspaceAbove(project)?.project.folder ?? folder];
    const modules = homes.map((home) => posix.join(home, "node_modules")).filter((path) => installed.includes(path));
    const copy = modules.map((path) => join(cloneDir, path, name)).find((path) => existsSync(path));
    if (copy) await replaceWithLink(copy, resolve(cloneDir, folder, version.replace(/^file:/, "")), cloneDir);
  }
}

async function replaceWithLink(copy: string, source: string, cloneDir: string): Promise<void> {
  const isCopy = copy.includes("node_modules") && copy === (await realpath(copy).catch(() => ""));
  const areInside = isInside(cloneDir, copy) && isInside(cloneDir, source);
  if (!isCopy || !areInside || !existsSync(join(source, "package.json"))) return;

  await bringDependencies(copy, source);
  await rm(copy, { recursive: true });
  await symlink(source, copy, "junction");
}

/** Unless the package is a workspace member, its own dependencies were installed in or beside the copy. */
async function bringDependencies(copy: string, source: string): Promise<void> {
  const [nested, own] = [join(copy, "node_modules"), join(source, "node_modules")];
  const siblings = copy.slice(0, copy.lastIndexOf("node_modules") + "node_modules".length);
  if (existsSync(own)) return;

  if (!isInside(dirname(siblings), source)) await symlink(siblings, own, "junction");
  else if (existsSync(nested)) await rename(nested, own);
}

const packageLocation = /(?<="packageLocation": ?")[^"]+/g;
const virtualPath = /^(.*\/)(__virtual__\/[^/]+)\/(\d+)\/(.*)$/;

/** Yarn's map of packages names its global cache by a path relative to the project, which has moved. */
export async function relocatePlugAndPlay(original: string, copy: string, move: Move): Promise<void> {
  const map = await readFile(copy, "utf8");
  const relocate = (location: string): string => {
    const [, base = "", virtual, depth = "0", path = location] = virtualPath.exec(location) ?? [];
    const target = resolve(dirname(original), base, "../".repeat(Number(depth)), path);
    if (isInside(move.checkout, target)) return location;

    const steps = relative(resolve(dirname(copy), base), target).split(sep);
    const down = steps.filter((step) => step !== "..");
    return virtual ? `${base}${virtual}/${steps.length - down.length}/${down.join("/")}/` : `${steps.join("/")}/`;
  };
  await replaceFile(copy, map.replace(packageLocation, relocate));
}
