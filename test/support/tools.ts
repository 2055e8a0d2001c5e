import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { projectRoot, temporaryFolder } from "./repository.ts";

const modules = join(projectRoot, "node_modules");

function launcherOf(name: string, command: string) {
  const { bin } = JSON.parse(readFileSync(join(modules, name, "package.json"), "utf8"));
  return join(name, typeof bin === "string" ? bin : bin[command]);
}

/**
 * A PATH on which `python3` has pytest, and each command starts the given package of this project's node_modules.
 * Both Yarns call their command `yarn`, so `node_modules/.bin` would not do.
 */
export function pathWith(packagesByCommand: Record<string, string> = {}) {
  const starts = Object.entries(packagesByCommand).map(([command, name]) => [
    command,
    `"${process.execPath}" "${join(modules, launcherOf(name, command))}"`,
  ]);
  const scripts = [...starts, ["python3", `"${pythonWithPytest()}"`]].map(([command, start]) => [
    command,
    `#!/bin/sh\nexec ${start} "$@"\n`,
  ]);

  const folder = temporaryFolder(Object.fromEntries(scripts));
  for (const [command] of scripts) chmodSync(join(folder, command!), 0o755);
  return folder + delimiter + process.env.PATH;
}

/** Installs one of this project's test runners in `root` as a link, which costs nothing to copy. */
export function linkRunner(root: string, name: string) {
  mkdirSync(join(root, "node_modules/.bin"), { recursive: true });
  symlinkSync(join(modules, name), join(root, "node_modules", name));
  symlinkSync(join("..", launcherOf(name, name)), join(root, "node_modules/.bin", name));
}

/** The path of a Python that has pytest. The one on the PATH need not be the one that apt installed it for. */
export function pythonWithPytest() {
  for (const python of ["python3", "/usr/bin/python3"]) {
    const { status, stdout } = spawnSync(python, ["-c", "import pytest, sys; print(sys.executable)"]);
    if (status === 0) return stdout.toString().trim();
  }
  throw new Error("These tests need a Python with pytest.");
}
