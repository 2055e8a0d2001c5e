import { existsSync } from "node:fs";
import { readFile, realpath, rm, symlink } from "node:fs/promises";
import { dirname, join, relative, resolve, sep } from "node:path";
import { parseDocument } from "yaml";
import { z } from "zod";
import { isInside } from "../paths.ts";
import { type Move, replaceFile } from "./copy-tree.ts";

const pnpmState = z.object({ injectedDeps: z.record(z.string(), z.array(z.string())) });

/** pnpm installs injected and `file:` packages as copies, which would go on holding the code as it was. */
export async function linkInjectedPackages(modules: string, worktree: string): Promise<void> {
  const text = await readFile(join(modules, ".modules.yaml"), "utf8").catch(() => "");
  if (!text.includes("injectedDeps")) return;

  const state = pnpmState.safeParse(parseDocument(text).toJSON());
  for (const [folder, copies] of Object.entries(state.data?.injectedDeps ?? {})) {
    const source = resolve(dirname(modules), folder);
    if (!isInside(worktree, source) || !existsSync(source)) continue;

    for (const copy of copies.map((path) => resolve(dirname(modules), path))) {
      if (!existsSync(copy) || !isInside(modules, await realpath(copy))) continue;

      await rm(copy, { recursive: true });
      await symlink(source, copy, "junction");
      // The package's own dependencies were installed beside the copy, unless it is a workspace member.
      const siblings = copy.slice(0, copy.lastIndexOf("node_modules") + "node_modules".length);
      if (!existsSync(join(source, "node_modules"))) await symlink(siblings, join(source, "node_modules"), "junction");
    }
  }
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
