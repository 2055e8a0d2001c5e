import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { foldersAbove, foldersUpFrom } from "../../../utils/paths.ts";
import { ProjectFolder } from "../detect/project-folder.ts";
import { copyTree, type Move } from "./copy-tree.ts";
import { linkFilePackages, linkInjectedPackages, relocatePlugAndPlay } from "./package-managers.ts";

const installedName =
  /^(node_modules|\.yarn|\.yalc|\.bundle|\.pnp\.(c?js|loader\.mjs|data\.json)|_version\.py|.+\.(egg-info|pyd)|.+\.(abi3|cpython-[\w-]+)\.so)$/;
const installedBeside = new Map([
  ["vendor", ["composer.json", "Gemfile", "go.mod"]],
  ["deps", ["mix.exs"]],
]);

/** The untracked files and folders that package managers have put among `tracked`, from the root. */
export async function findInstalled(root: string, tracked: string[]): Promise<string[]> {
  const known = new Set(tracked.flatMap(foldersUpFrom));
  const folders = new Set(tracked.flatMap((path) => foldersAbove(path)));
  const installed: string[] = [];

  for (const folder of folders) {
    const names = await readdir(join(root, folder)).catch(() => []);
    const untracked = names.map((name) => posix.join(folder, name)).filter((path) => !known.has(path));
    installed.push(...untracked.filter((path) => isInstalled(root, path)));
  }
  return installed;
}

export async function copyInstalled(tracked: string[], move: Move): Promise<void> {
  const installed = await findInstalled(move.checkout, tracked);
  for (const path of installed) await copyTree(join(move.checkout, path), join(move.cloneDir, path), move);
  await copyInheritedModules(move);

  for (const path of installed) {
    const name = posix.basename(path);
    if (name === "node_modules") await linkInjectedPackages(join(move.cloneDir, path), move.cloneDir);
    if (name.startsWith(".pnp.")) await relocatePlugAndPlay(join(move.checkout, path), join(move.cloneDir, path), move);
  }
  for (const manifest of tracked.filter((path) => posix.basename(path) === "package.json")) {
    await linkFilePackages(new ProjectFolder(move.cloneDir, posix.parse(manifest).dir, tracked), installed);
  }
}

export function isVirtualEnvironment(folder: string): boolean {
  return existsSync(join(folder, "pyvenv.cfg"));
}

function isInstalled(root: string, path: string): boolean {
  const { dir, base } = posix.parse(path);
  const hasManifest = installedBeside.get(base)?.some((manifest) => existsSync(join(root, dir, manifest)));
  const isKnown = installedName.test(base) || hasManifest || posix.basename(dir) === ".yarn";
  return isKnown ? existsSync(join(root, path)) : isVirtualEnvironment(join(root, path));
}

/** A checkout inside another one, as linked worktrees often are, finds its packages in a folder above it. */
async function copyInheritedModules(move: Move): Promise<void> {
  const target = join(move.cloneDir, "node_modules");
  const manifest = await readFile(join(move.cloneDir, "package.json"), "utf8").catch(() => "");
  if (existsSync(target) || !/"(dependencies|devDependencies|workspaces)"/.test(manifest)) return;

  for (let folder = dirname(move.checkout); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, "node_modules"))) return copyTree(join(folder, "node_modules"), target, move);
  }
}
