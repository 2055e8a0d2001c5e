import { existsSync } from "node:fs";
import { readdir, readFile, realpath } from "node:fs/promises";
import { join } from "node:path";
import { isInside } from "../../../utils/paths.ts";
import { copyTree, type Move } from "./copy-tree.ts";
import { isVirtualEnvironment } from "./installed.ts";
import { replaceFolder } from "./move-paths.ts";

const editableInstall = /\.(pth|egg-link)$|^_+editable.*\.py$/;

export function venvCopyIn(scratchDir: string): string {
  return join(scratchDir, "venv");
}

/**
 * Copies an active environment that lies outside the repository, as Poetry's does, if it leads into the checkout or if
 * a setup command might install into it.
 */
export async function copyOutsideVenv(scratchDir: string, hasSetup: boolean, move: Move): Promise<void> {
  const active = process.env.VIRTUAL_ENV;
  if (!active || !isVirtualEnvironment(active) || isInside(move.checkout, await realpath(active))) return;

  if (hasSetup || (await leadsInto(move.checkout, active))) await copyTree(active, venvCopyIn(scratchDir), move);
}

async function leadsInto(checkout: string, venv: string): Promise<boolean> {
  const versions = await readdir(join(venv, "lib")).catch(() => []);
  const folders = ["Lib", ...versions.map((name) => join("lib", name))].map((lib) => join(venv, lib, "site-packages"));

  for (const folder of folders.filter((path) => existsSync(path))) {
    for (const name of (await readdir(folder)).filter((file) => editableInstall.test(file))) {
      const text = await readFile(join(folder, name), "utf8").catch(() => "");
      if (replaceFolder(text, checkout, "") !== text) return true;
    }
  }
  return false;
}
