import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export type Files = Record<string, string>;

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));
export const slopfixCli = join(projectRoot, "dist/cli/bin.js");
export const benchFolder = join(realpathSync(tmpdir()), "slopfix-bench");

export function emptyFolder(name: string): string {
  const folder = join(benchFolder, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Fills a folder, unless an earlier benchmark finished doing so from the same recipe. */
export async function keptFolder(
  name: string,
  recipe: object,
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const stamp = join(benchFolder, `${name}.json`);
  const folder = join(benchFolder, name);
  const wanted = JSON.stringify(recipe);
  if (existsSync(folder) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return folder;

  process.stderr.write(`Installing ${name} into ${folder}\n`);
  rmSync(stamp, { force: true });
  await fill(emptyFolder(name));
  writeFileSync(stamp, wanted);
  return folder;
}

export function writeFiles(folder: string, files: Files): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}
