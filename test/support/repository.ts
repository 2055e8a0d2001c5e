import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { onTestFinished } from "vitest";

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));
export const builtCli = join(projectRoot, "dist/cli/bin.js");

export type Files = Record<string, string | Buffer>;

export function temporaryFolder(files: Files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "slopfix-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export type TestRepository = ReturnType<typeof repositoryAt>;

export function createRepository(files: Files) {
  const repository = repositoryAt(temporaryFolder());
  repository.git("init", "-qb", "main");
  repository.git("config", "user.name", "Test");
  repository.git("config", "user.email", "test@example.com");
  repository.commit(files, "Start");
  return repository;
}

export function repositoryAt(root: string) {
  const git = (...args: string[]) =>
    execFileSync("git", args, { cwd: root, encoding: "utf8", stdio: "pipe" }).trimEnd();

  return {
    root,
    git,
    read: (path: string) => readFileSync(join(root, path), "utf8"),
    write: (files: Files) => writeFiles(root, files),
    commit(files: Files, message = "Change") {
      writeFiles(root, files);
      git("add", "-A");
      git("commit", "-q", "--allow-empty", "-m", message);
      return git("rev-parse", "HEAD");
    },
    slopfix: (args: string[], options: { cwd?: string; env?: Record<string, string> } = {}) =>
      slopfix(args, { cwd: join(root, options.cwd ?? ""), env: options.env }),
  };
}

export function slopfix(args: string[], options: { cwd: string; env?: Record<string, string> }) {
  return execa(process.execPath, [builtCli, ...args], {
    ...options,
    stdin: "ignore",
    reject: false,
    stripFinalNewline: false,
  });
}
