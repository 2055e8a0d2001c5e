import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { readUserFile } from "../../../config/read-text.ts";
import { git, splitNul, tryGit } from "../../../git/git.ts";
import type { SourceTree } from "../../../languages/source/source-tree.ts";
import { foldersAbove } from "../../../utils/paths.ts";
import { bringIn, type Move } from "./copy-tree.ts";

// What tools and editors write for themselves. No test waits for it, and a copy of a build's output would be stale.
const byProduct = new RegExp(
  [
    /^(__pycache__|\.[\w-]*cache|\.(next|nuxt|turbo|nx|vercel|netlify|wrangler|output|tox|nox|hypothesis|gradle))$/,
    /^(dist|build|out|target|_build|logs?|te?mp|\.?coverage|htmlcov|\.nyc_output|test-results|playwright-report)$/,
    /^(\.(idea|vscode|claude|cursor|codex|husky|DS_Store|aider.*)|Thumbs\.db|node_modules|\.?venv)$/,
    /\.(log|pyc|tsbuildinfo|sw[op]|bak|orig|md|tgz|egg-info)$|~$/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

export const envFile = /^\.env|\.env$/;
const fileName = /[\w.-]+/g;

/** The checkout's git-ignored files. A folder in which everything is ignored stands for what it holds. */
export async function listIgnored(checkout: string): Promise<string[]> {
  const listing = await git(checkout, ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
  return splitNul(listing).map((path) => path.replace(/\/$/, ""));
}

/** Copies the ignored files that `.worktreeinclude` lists. It is in gitignore syntax, and other tools read it too. */
export async function copyIncluded(scratchDir: string, move: Move): Promise<void> {
  const { checkout, cloneDir } = move;
  const patterns = await readUserFile(join(checkout, ".worktreeinclude"));
  if (!patterns?.trim()) return;

  // Git is handed a copy, because it reads neither UTF-16 nor bare carriage returns.
  const patternFile = join(scratchDir, "worktreeinclude");
  await writeFile(patternFile, patterns);
  const listed = await git(checkout, ["ls-files", "-z", "--others", "--ignored", `--exclude-from=${patternFile}`]);
  const missing = splitNul(listed).filter((path) => !existsSync(join(cloneDir, path)));

  // The command fails when none of the paths is ignored, and refuses to take them literally.
  const options = { input: missing.map((path) => `./${path}`).join("\0"), env: { GIT_LITERAL_PATHSPECS: "0" } };
  const { stdout } = await tryGit(checkout, ["check-ignore", "-z", "--stdin"], options);
  for (const path of splitNul(stdout.toString()).filter((each) => existsSync(join(checkout, each)))) {
    await bringIn(path, move);
  }
}

/** The ignored files that a check might miss in the clone, the likeliest first. */
export function leftBehind(ignored: string[], cloneDir: string, tree: SourceTree, output: string): string[] {
  const holdsOthers = new Set(ignored.flatMap((path) => foldersAbove(path)));
  const isCandidate = (path: string): boolean =>
    !path.split("/").some((name) => byProduct.test(name)) &&
    !holdsOthers.has(path) &&
    !existsSync(join(cloneDir, path));
  const tests = [...tree.files.values()].filter(({ role }) => role === "test");
  const inOutput = new Set(output.match(fileName));
  const inTests = new Set(tests.flatMap(({ text }) => text.match(fileName) ?? []));

  const rankOf = (path: string): number => {
    const name = posix.basename(path);
    const signs = [inOutput.has(name), envFile.test(name), inTests.has(name)];
    return signs.includes(true) ? signs.indexOf(true) : signs.length;
  };
  const ranked = ignored.filter(isCandidate).map((path) => ({ path, rank: rankOf(path) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ path }) => path);
}
