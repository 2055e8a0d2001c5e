import { readFile, realpath } from "node:fs/promises";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { packageFile } from "../../../utils/package-files.ts";
import { isInside } from "../../../utils/paths.ts";
import { replaceFile } from "../clone/copy-tree.ts";

const launchers = [
  "jest/bin/jest.js",
  "vitest/vitest.mjs",
  "mocha/bin/mocha.js",
  "mocha/bin/_mocha",
  "@biomejs/biome/bin/biome",
];

/** One of the small programs that run inside the project's own processes. */
export function preloadPath(name: string): string {
  return packageFile(`preloads/${name}`);
}

/**
 * Variables that make test runners go on past a failure, however they are started. Unless the project has
 * `ownReporters`, vitest, jest, mocha and pytest also write their results to `folder`.
 */
export function withPreloads(env: NodeJS.ProcessEnv, folder: string, ownReporters = false): NodeJS.ProcessEnv {
  const report = ownReporters ? "" : JSON.stringify(`--junitxml=${join(folder, "pytest-$SLOPFIX_PROCESS.xml")}`);
  return {
    ...env,
    SLOPFIX_RESULTS: folder,
    SLOPFIX_OWN_REPORTERS: ownReporters ? "1" : undefined,
    NODE_OPTIONS: `${env.NODE_OPTIONS ?? ""} --require ${JSON.stringify(preloadPath("preload.cjs"))}`.trim(),
    PYTEST_ADDOPTS: `${env.PYTEST_ADDOPTS ?? ""} --continue-on-collection-errors --maxfail=0 ${report}`.trim(),
  };
}

/** Many test scripts set NODE_OPTIONS themselves, so the clone's copy of each runner also loads the preload. */
export async function preloadInInstalledRunners(cloneDir: string, installed: string[]): Promise<void> {
  const preload = preloadPath("preload.cjs");
  const folders = installed.filter((path) => posix.basename(path) === "node_modules");

  for (const launcher of folders.flatMap((folder) => launchers.map((name) => join(cloneDir, folder, name)))) {
    const path = await realpath(launcher).catch(() => undefined);
    if (path === undefined || !isInside(cloneDir, path) || !path.includes("node_modules")) continue;

    const text = await readFile(path, "utf8");
    const load = /^import\b/m.test(text)
      ? `import ${JSON.stringify(pathToFileURL(preload))};`
      : `require(${JSON.stringify(preload)});`;
    const afterShebang = text.indexOf("\n") + 1;
    if (text.startsWith("#!") && !text.includes(load)) {
      await replaceFile(path, text.slice(0, afterShebang) + load + text.slice(afterShebang));
    }
  }
}
